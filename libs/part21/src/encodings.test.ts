import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { fileText, read, refusalOf, stringsOf } from './file.fixture.js';
import { decodeText } from './index.js';

const fileWith = (...names: string[]) => fileText(`#1=A(${names.map((name) => `'${name}'`)});`);

const NAMES: Record<string, string[]> = {
  'windows-1252': [
    'Träger',
    'Gehäuse groß',
    'Pièce1',
    'Écrou à créneaux',
    'Ø12 ±0,1',
    '90°',
    'Tuerca pequeña',
    'Größe',
    'Låsbricka',
    '10 µm',
    'Rotação',
    'Öl',
    'µF',
  ],
  'windows-1250': ['Hřídel', 'Łożysko', 'Šroub se šestihrannou hlavou, těsnění', 'Wyciągnięcie-dodanie1', 'Rögzítő'],
  'windows-1251': [
    'Вал',
    'Деталь1',
    'Бобышка-Вытянуть1',
    'Болт М8 ГОСТ 7798',
    'КОРПУС',
    'Ось',
    'Шайба',
    'АБВГ.123456.001',
  ],
  'windows-1253': ['Κοχλίας', 'Άξονας'],
  'windows-1254': ['Yükseklik-Ekstrüzyon bağlantı', 'Dişli çarkı'],
  'windows-874': ['สลักเกลียว'],
  'windows-1255': ['בורג ראשי'],
  'windows-1256': ['مسمار التثبيت'],
  shift_jis: ['部品1', 'ボルト', 'ソケット', '表示', 'ﾎﾞｽ - 押し出し1', 'ﾌｨﾚｯﾄ1', '歯車', '減速機ケース'],
  gbk: ['零件1', '凸台-拉伸1', '未知', '螺栓', '轴', '减速器箱体', '手柄', '电机安装板', 'M3螺母'],
  big5: ['零件1', '填料-伸長1', '螺絲', '功能', '軸承座', '馬達固定板'],
  'euc-kr': ['파트1', '보스-돌출1', '볼트', '하우징 덮개'],
};

describe('raw characters', () => {
  const cases = Object.entries(NAMES).flatMap(([encoding, names]) => names.map((name) => [name, encoding]));

  it.each(cases)('of the one name %s are recognised as %s, with a warning', (name, encoding) => {
    const file = read(iconv.encode(fileWith(name), encoding));
    expect(stringsOf(file)).toEqual([name]);
    expect(file.warnings).toMatchObject([{ code: 'ENCODING_GUESSED', line: 8 }]);
  });

  it('are UTF-8 without a warning where they can be', () => {
    const names = [...Object.values(NAMES).flat(), 'µΩ', 'בורג', 'مسمار', '🔩'];
    const file = read(fileWith(...names));
    expect([stringsOf(file), file.encoding, file.warnings]).toEqual([names, 'utf-8', []]);
  });

  it('may end in a byte that looks like a backslash', () => {
    const file = read(iconv.encode(fileWith('表', '表S', '能\\X2\\00E4\\X0\\', 'ソ\\\\ソ', '部品'), 'shift_jis'));
    expect(stringsOf(file)).toEqual(['表', '表S', '能ä', 'ソ\\ソ', '部品']);
  });

  it('may be UTF-8 in one string and a code page in another', () => {
    const bytes = Buffer.from(fileWith('Grün', Buffer.from('Träger').toString('latin1')), 'latin1');
    expect(stringsOf(read(bytes))).toEqual(['Grün', 'Träger']);
  });

  it('are in the code page of the others when they are UTF-8 by chance', () => {
    expect(stringsOf(read(iconv.encode(fileWith('零件', '模', '支'), 'gbk')))).toEqual(['零件', '模', '支']);
  });

  it('are read in the encoding that is given', () => {
    const bytes = iconv.encode(fileWith('Вал'), 'windows-1251');
    const file = read(bytes, { encoding: 'Latin1' });
    expect([stringsOf(file), file.warnings]).toEqual([['Âàë'], []]);
    expect(read(bytes, { encoding: 'utf-8' }).warnings).toMatchObject([{ code: 'UNDECODABLE_TEXT', line: 8 }]);
    for (const encoding of ['klingon', 'base64', 'utf-7'])
      expect(refusalOf(bytes, { encoding }).code).toBe('UNKNOWN_ENCODING');
  });

  it.each(['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
    'may be %s, with or without a byte-order mark',
    (encoding) => {
      for (const addBOM of [true, false]) {
        const file = read(iconv.encode(fileWith('Träger 🔩'), encoding, { addBOM }));
        expect([stringsOf(file), file.encoding, file.warnings]).toEqual([['Träger 🔩'], encoding, []]);
      }
    },
  );
});

describe('decodeText', () => {
  const text = "-- Größe\r\nWHERE name <> 'Träger';\n";

  it.each([
    ['utf-8', false],
    ['utf-16le', false],
    ['windows-1252', true],
  ])('reads %s', (encoding, guessed) => {
    expect(decodeText(iconv.encode(text, encoding, { addBOM: true }))).toEqual({ text, encoding, guessed });
  });
});
