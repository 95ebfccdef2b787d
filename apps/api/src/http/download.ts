import type { Response } from 'express';

export const POPULATION_PARAMETER = {
  name: 'name',
  type: String,
  description: '`name` for the latest revision, or `name@2`.',
};

/** Express quotes the name. What a file system would read as a path, or hide, is taken out first. */
export function offerDownload(response: Response, fileName: string, type: string): void {
  const lastStep = fileName.slice(fileName.lastIndexOf('/') + 1);
  response.attachment(lastStep.replace(/[\p{C}\\:*?"<>|]|^\./gu, '_')).type(type);
}
