import { Module } from '@nestjs/common';
import { ServerResolver } from './server.resolver.js';
import { StatusController } from './status.controller.js';

@Module({ controllers: [StatusController], providers: [ServerResolver] })
export class StatusModule {}
