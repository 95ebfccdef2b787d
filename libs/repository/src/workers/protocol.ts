import type { MessagePort } from 'node:worker_threads';
import type { CatalogOptions } from '#express';
import type { LinkBatch, NodeBatch } from '#graph';
import type { Frame } from '#part21';
import type { Blame, Problem } from '#problem';
import type { Scope, StoredInstance, StoredType } from '../model.js';
import type { Chunk } from '../storage/chunks.js';
import type { SchemaText } from '../storage/schema-texts.js';

export interface SourceTask {
  readonly source: { readonly path: string } | { readonly bytes: Uint8Array };
  readonly fileName: string;
  readonly encoding?: string;
}

export interface EncodeTask extends SourceTask {
  readonly catalog: CatalogOptions;
  /** A name or a path, the texts of a stored schema, or nothing for the best match. */
  readonly schema?: string | readonly string[];
  readonly scope: Scope;
  /** Off when the source is stored already. */
  readonly keepSource: boolean;
  /** By instance number, for a source that was written from the graph. */
  readonly lines?: ReadonlyMap<number, number>;
}

export interface DescribeTask extends SourceTask {
  readonly schema: readonly string[];
  readonly ids: readonly number[];
}

/** What an encoded file's `Revision` and `InstanceType` nodes are made of. */
export interface Summary {
  readonly digest: string;
  readonly bytes: number;
  readonly scope: Scope;
  readonly instances: number;
  readonly references: number;
  /** The highest instance number that the file defines or mentions. */
  readonly lastId: number;
  readonly frame: Frame;
  readonly fileSchemas: readonly string[];
  readonly warnings: readonly Problem[];
  readonly types: readonly (StoredType & { readonly layout: string })[];
}

/** `begin` comes first, once the whole file has been read without a fault, and `end` last. */
export type EncodeMessage =
  | { readonly kind: 'begin'; readonly schema: SchemaText; readonly nodes: number }
  | { readonly kind: 'nodes'; readonly batch: NodeBatch; readonly size: number }
  | { readonly kind: 'links'; readonly batch: LinkBatch }
  | { readonly kind: 'chunks'; readonly chunks: readonly Chunk[] }
  | { readonly kind: 'end'; readonly summary: Summary };

/** What a thread can be asked, and what it streams back. */
export interface Jobs {
  encode: { task: EncodeTask; message: EncodeMessage };
  print: { task: SourceTask; message: string };
  describe: { task: DescribeTask; message: StoredInstance };
}

export interface Request<Name extends keyof Jobs = keyof Jobs> {
  readonly name: Name;
  readonly task: Jobs[Name]['task'];
  /** Carries `Reply`s from the thread, and to it one message for each that has been taken. */
  readonly port: MessagePort;
}

export type Reply<Message> =
  | { readonly kind: 'message'; readonly message: Message }
  | { readonly kind: 'done' }
  | { readonly kind: 'failed'; readonly problem: Problem; readonly blame: Blame };
