import { loadSchema } from '#express';
import { readExchangeFile } from '#part21';
import { fileText } from '../../part21/src/file.fixture.js';
import { type Population, bind } from './index.js';

export const SCHEMA = `SCHEMA workshop;
TYPE label = STRING(8); END_TYPE;
TYPE distance = REAL; END_TYPE;
TYPE gap = distance; END_TYPE;
TYPE pair = LIST [2:2] OF INTEGER; END_TYPE;
TYPE finish = ENUMERATION OF (rough, smooth); END_TYPE;
TYPE amount = SELECT (distance, gap, pair, finish); END_TYPE;
TYPE estimate = amount; END_TYPE;
TYPE subject = SELECT (tool, estimate, label); END_TYPE;

ENTITY item ABSTRACT SUPERTYPE OF (ONEOF (part, tool) ANDOR (bought AND priced)); name : label; END_ENTITY;
ENTITY part SUBTYPE OF (item); made_with : SET [0:2] OF tool; END_ENTITY;
ENTITY tool SUPERTYPE OF (ONEOF (drill, saw, drill AND saw, file)) SUBTYPE OF (item); sharp : OPTIONAL BOOLEAN; END_ENTITY;
ENTITY drill SUBTYPE OF (tool); SELF\\tool.sharp : BOOLEAN; END_ENTITY;
ENTITY saw SUBTYPE OF (tool); END_ENTITY;
ENTITY file SUBTYPE OF (tool); END_ENTITY;
ENTITY bought SUBTYPE OF (item); name : STRING; END_ENTITY;
ENTITY priced SUBTYPE OF (item); END_ENTITY;
ENTITY plate SUBTYPE OF (part); SELF\\part.made_with RENAMED drills : SET [1:2] OF drill; END_ENTITY;
ENTITY blank SUBTYPE OF (part); DERIVE SELF\\item.name : label := 'blank'; END_ENTITY;

ENTITY note; about : subject; END_ENTITY;
ENTITY distance_note SUBTYPE OF (note); SELF\\note.about : distance; END_ENTITY;
ENTITY stamp; code : STRING(2) FIXED; mask : BINARY(4); count : INTEGER; passed : LOGICAL; END_ENTITY;
ENTITY grid; size : INTEGER; rows : LIST [1:size] OF LIST [1:?] OF UNIQUE REAL; END_ENTITY;
ENTITY rack; places : ARRAY [0:2] OF OPTIONAL tool; END_ENTITY;

ENTITY job; END_ENTITY;
ENTITY cut SUBTYPE OF (job); END_ENTITY;
ENTITY weld SUBTYPE OF (job); END_ENTITY;
ENTITY rush SUBTYPE OF (job); END_ENTITY;
SUBTYPE_CONSTRAINT job_kinds FOR job; ABSTRACT SUPERTYPE; TOTAL_OVER (cut, weld); ONEOF (cut, weld); END_SUBTYPE_CONSTRAINT;
END_SCHEMA;`;

export const SOUND_DATA = `#1=DRILL('d',.T.);
#2=SAW('s',$);
#3=PART('p',(#1,#2));
#4=PLATE('🔩🔩🔩🔩🔩🔩🔩🔩',(#1));
#5=BLANK(*,());
#6=(BOUGHT('b')DRILL()ITEM('i')PRICED()SAW()TOOL(.F.));
#7=NOTE(#6);
#8=NOTE(PAIR((1,2)));
#9=NOTE(ESTIMATE(FINISH(.ROUGH.)));
#10=DISTANCE_NOTE(GAP(2));
#11=STAMP('ab',"17",3,.U.);
#12=GRID(2,((1.,2.),(1.)));
#13=RACK((#1,$,#1));
#14=(CUT()JOB()RUSH());`;

export const schema = loadSchema(SCHEMA);

/** The data starts on line 8. */
export function populationOf(data: string): Population {
  return bind(readExchangeFile(Buffer.from(fileText(data))), schema);
}
