import type { LoggerService } from '@nestjs/common';
import { destination, type Logger, pino, stdTimeFunctions } from 'pino';

/** One JSON object a line, on stderr. */
export function createLogger(level: string): Logger {
  const options = { level, timestamp: stdTimeFunctions.isoTime, formatters: { level: (level: string) => ({ level }) } };
  return pino(options, destination({ fd: 2, sync: true }));
}

/** What Nest says as it starts is only of use when debugging. */
export function nestLogger(logger: Logger): LoggerService {
  return {
    log: (message) => logger.debug(message),
    warn: (message) => logger.warn(message),
    error: (message) => logger.error(message),
  };
}
