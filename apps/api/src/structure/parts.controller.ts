import { Controller, Get, Inject, Param, Res } from '@nestjs/common';
import { ApiBearerAuth, ApiOperation, ApiParam, ApiProduces, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import type { Repository } from '#repository';
import { partsCsv } from '#structure';
import { Requires } from '../access/requires.js';
import { offerDownload, POPULATION_PARAMETER } from '../http/download.js';
import { REPOSITORY } from '../tokens.js';
import { Bills } from './bills.js';

@ApiTags('Populations')
@ApiBearerAuth()
@Controller('populations')
export class PartsController {
  constructor(
    @Inject(REPOSITORY) private readonly repository: Repository,
    private readonly bills: Bills,
  ) {}

  @Get('*name/parts.csv')
  @Requires('read')
  @ApiOperation({ summary: 'Download the rolled-up parts' })
  @ApiParam(POPULATION_PARAMETER)
  @ApiProduces('text/csv')
  async parts(@Param('name') name: string[], @Res({ passthrough: true }) response: Response): Promise<string> {
    const revision = await this.repository.resolve(name.join('/'));
    const csv = partsCsv((await this.bills.of(revision)).parts());
    offerDownload(response, `${revision.name}-parts.csv`, 'text/csv');
    return csv;
  }
}
