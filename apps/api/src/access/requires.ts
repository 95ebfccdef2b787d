import { type CanActivate, type CustomDecorator, type ExecutionContext, Injectable, SetMetadata } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Response } from 'express';
import type { RequestContext } from '../graphql/context.js';
import { type Caller, requireRole, type Role } from './api-keys.js';

const PERMISSION = Symbol('PERMISSION');

/** The role that a route, query, mutation or subscription needs. Field resolvers inherit it from their root. */
export const Requires = (role: Role): CustomDecorator<symbol> => SetMetadata(PERMISSION, role);

/** A route that needs no key. */
export const Open = (): CustomDecorator<symbol> => SetMetadata(PERMISSION, 'open');

@Injectable()
export class PermissionGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext): boolean {
    const handler = context.getHandler();
    const permission = this.reflector.getAllAndOverride<Role | 'open' | undefined>(PERMISSION, [
      handler,
      context.getClass(),
    ]);
    // A handler whose author forgot must not be open to all.
    if (!permission) throw new Error(`${context.getClass().name}.${handler.name} declares no permission`);
    if (permission !== 'open') requireRole(callerOf(context), permission);
    return true;
  }
}

function callerOf(context: ExecutionContext): Caller | undefined {
  if (context.getType() === 'http') return context.switchToHttp().getResponse<Response>().locals.caller;
  return context.getArgByIndex<RequestContext>(2).caller;
}
