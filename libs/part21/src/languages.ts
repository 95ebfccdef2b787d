/** How a language shows in a legacy code page. */
export interface Language {
  readonly encoding: string;
  /** `latin` letters stand among ASCII ones, `alphabet` letters make whole words, `wide` ones take two bytes. */
  readonly script: 'latin' | 'alphabet' | 'wide';
  /** In lower case. For the wide scripts, the characters of everyday words and of CAD's default names. */
  readonly frequent: string;
  readonly other?: string;
  /** The first and last code of each block of characters in common use. */
  readonly blocks?: readonly (readonly [number, number])[];
  /** In bits: how much less often such files turn up than western ones. */
  readonly rarity: number;
}

const latin = (encoding: string, rarity: number, frequent: string, other = ''): Language => ({
  encoding,
  script: 'latin',
  frequent,
  other,
  rarity,
});

const alphabet = (encoding: string, rarity: number, frequent: string, other: string): Language => ({
  ...latin(encoding, rarity, frequent, other),
  script: 'alphabet',
});

export const LANGUAGES: readonly Language[] = [
  latin('windows-1252', 0, 'äöüß', 'é'),
  latin('windows-1252', 0, 'éèàçê', 'âîôûùëïœ'),
  latin('windows-1252', 0, 'áéíóñãçõ', 'úüâêôà'),
  latin('windows-1252', 0, 'àèéòù', 'ì'),
  latin('windows-1252', 0, 'åäöæø', 'éðþ'),
  latin('windows-1250', 2, 'áéíýčěřšžů', 'úňťďóľôä'),
  latin('windows-1250', 2, 'ąćęłóśż', 'ńź'),
  latin('windows-1250', 2, 'áéóöőü', 'íúű'),
  latin('windows-1250', 3, 'ăâîşţ'),
  latin('windows-1250', 3, 'čćšž', 'đ'),
  latin('windows-1254', 3, 'çğıöşü', 'İâ'),
  latin('windows-1257', 6, 'āēīšžąčėįųū', 'ęģķļņ'),
  alphabet('windows-1251', 1, 'оеаинтсрвлкмдп', 'уяыьгзбчйхжшюцщэфъёіїєґ'),
  alphabet('windows-1253', 4, 'αοιετσνηυρπκμλςάέίό', 'ωδγχθφβξζψήύώϊ'),
  alphabet('windows-1255', 5, 'יוהלארמבתשנ', 'עםדקחפסכגטצןזךףץ'),
  alphabet('windows-1256', 5, 'اليمونرتبةعد', 'سفهكقأحجشطصىخإثضزذغظءئؤآپچگک'),
  alphabet('windows-874', 12, 'านรอกเงมยลวดั่้ี', 'ทสตะปบคหแพขจใไชโิืุูึ็์ำผถศซธฟภณฐ'),
  {
    encoding: 'gbk',
    script: 'wide',
    rarity: 1,
    blocks: [
      [0xa1a1, 0xa1ff],
      [0xa3a1, 0xa3ff],
      [0xa6a1, 0xa6d8],
      [0xb0a1, 0xd7f9],
    ],
    frequent:
      '的一是不了在人有中大为上个国到以要时来用生地出就分对成会可主发动同工能下过子产种面而方后多定行法所得' +
      '三之进等部度电力里水化高自二理起小物现实加量两体制机当使点从本性应开合外前四平形相全表间样与关各重新' +
      '线内数正心反明原比气第向道变条结解建公无系直料立通头位管件长组图模型号户未知任何零装配拉伸切除凸台圆' +
      '角倒孔阵列镜旋转扫描放抽壳草基准实曲输入导特征默认螺钉栓母纹垫圈片轴承齿轮板支架底座盖箱钢铝铜塑胶材' +
      '弹簧销键套筒连接器插针端脚引封盒柱块杆罩左右侧顶固标单双口带灯弹六沉丝焊割移复删缩锈兰泵阀框轨滑夹',
  },
  {
    encoding: 'shift_jis',
    script: 'wide',
    rarity: 1,
    blocks: [
      [0x8140, 0x81ac],
      [0x824f, 0x82f1],
      [0x8340, 0x83d6],
      [0x889f, 0x9872],
    ],
    frequent:
      'ーアィイウェエオカガキクグケコサシジスズセソタダチッツテデトドナニネノハバパビピフブプベペホボポマミムメモ' +
      'ャュョラリルレロワンいうかきしじすたてでとなにねのはばまめりるれをん' +
      '部品組立図面板軸受穴押出回転面取標準本体上下左右前後中大小用型台金具固定取付歯車材料表示基円形線平側底' +
      '蓋管電源端子外内長高径加工製番号名称設計機構造鋼鉄樹脂座六角能十予',
  },
  {
    encoding: 'big5',
    script: 'wide',
    rarity: 2,
    blocks: [
      [0xa140, 0xa1ff],
      [0xa440, 0xc67e],
    ],
    frequent:
      '的一是不了在人有中大為上個以要時用生地出分對成可主動同工能下子產面方後多定行法三之等部度電力水化高自二' +
      '小物加量體製機使點本性開合外前四平形全表間與新線內數正心第向條結公無系直料立通頭位管件長組圖模型號未知' +
      '任何零裝配伸填除圓角導孔排列複鏡射旋轉掃薄殼草基準實曲輸入特徵預設螺釘栓母帽紋墊圈片軸承齒輪板支架底座' +
      '蓋箱鋼鋁銅塑膠材彈簧銷鍵套筒連接器插針端腳盒柱塊桿罩左右側頂固標單雙口帶燈六絲功許擠',
  },
  {
    encoding: 'euc-kr',
    script: 'wide',
    rarity: 3,
    blocks: [
      [0xa1a1, 0xa1ff],
      [0xb0a1, 0xc8fe],
    ],
    frequent:
      '이다의는에을하가고지로기한서사은도를대자리인시수어정일부아나전상적해제주보구장소조스성공원동화용면품립체' +
      '판축볼트너와셔돌출컷필렛모따회형선패턴멍브라켓커버베링프레임터우징케치본재질단연결좌측파셈블러플핀',
  },
];
