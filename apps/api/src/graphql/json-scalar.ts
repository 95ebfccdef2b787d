import { GraphQLScalarType } from 'graphql';

export const Json = new GraphQLScalarType({ name: 'JSON', description: 'Any JSON value.' });
