import { type ValidationError, ValidationPipe } from '@nestjs/common';
import { StepgraphError } from '#problem';

function faultsOf({ property, constraints = {}, children = [] }: ValidationError, path: string): string[] {
  const own = Object.values(constraints).map((fault) => (fault.startsWith(property) ? path + fault : fault));
  return [...own, ...children.flatMap((child) => faultsOf(child, `${path}${property}.`))];
}

/** Checks every argument whose type is a class with class-validator's decorators. */
export function inputValidation(): ValidationPipe {
  return new ValidationPipe({
    transform: true,
    exceptionFactory: (errors) => {
      const faults = errors.flatMap((error) => faultsOf(error, ''));
      return new StepgraphError('BAD_USER_INPUT', `${faults.slice(0, 10).join('; ')}.`);
    },
  });
}
