import { afterEach, describe, expect, test, vi } from 'vitest';
import { createDb } from 'rowdex';
import { text } from 'rowdex/search';

function search(texts, typed, options = undefined) {
  const rows = createDb().collection('rows');
  const index = rows.index(text('text'));
  rows.putMany(texts.map((text, id) => ({ id, text })));
  return index
    .search(typed, options)
    .all()
    .map(row => row.text);
}

afterEach(() => void vi.unstubAllGlobals());

test.each([
  ['⚠\ufe0fWarning', 'warning'],
  ['✔\ufe0fdone', 'done'],
  ['Paris', 'paris ❤\ufe0f'],
  ['👩🏽\u200d💻coding', 'coding'],
  ['1\ufe0f\u20e3 first', '1'],
  ['🇫🇷France', 'france'],
  ['Launch 🚀', '🚀'],
  ['Acme™Rockets', 'rockets'],
  ['Kranken\u00adhaus', 'krankenhaus'],
  ['Krankenhaus', 'kranken\u00adhaus'],
  ['\ufeff\u200fright\u2060most\u200e', 'rightmost'],
  ['zero\u200bwidth', 'width'],
  ['zero\u200bwidth', 'zerowidth'],
  ['no\u00a0break', 'break'],
  ['Führerschein', 'fuehrerschein'],
  ['Führerschein', 'fuhrerschein'],
  ['Fu\u0308hrerschein', 'Führerschein'],
  ['Mueller', 'Müller'],
  ['l’Österreich', 'oesterreich'],
  ['GROẞE', 'grosse'],
  ['Århus', 'aarhus'],
  ['Tromsø', 'tromsoe'],
  ['Tromsø', 'tromso'],
  ['Đoković', 'djokovic'],
  ['Đà Nẵng', 'da nang'],
  ['Wi-Fi', 'wifi'],
  ['Wi-Fi', 'fi'],
  ['U.S.A.', 'usa'],
  ['col·legi', 'collegi'],
  ['O´Brien', 'obrien'],
  ['snake_case', 'case'],
  ['ＴＯＫＹＯ', 'tokyo'],
  ['ﬁnal', 'final'],
  ['Αθήνα', 'ΑΘΗΝΑ'],
  ['Κόσμος', 'ΚΟΣ'],
  ['Ёлка', 'елка'],
  ['Москва\u0301', 'москва'],
  ['Қазақстан', 'казакстан'],
  ['м’ясо', 'мясо'],
  ['שָׁלוֹם', 'שלום'],
  ['צה״ל', 'צהל'],
  ['צה"ל', 'צה״ל'],
  ['תל־אביב', 'אביב'],
  ['مُحَمَّد', 'محمد'],
  ['أحمد', 'احمد'],
  ['مكة', 'مكه'],
  ['مصطفى', 'مصطفي'],
  ['مـــصر', 'مصر'],
  ['القاهرة', 'قاهره'],
  ['کتاب فارسی', 'كتاب فارسي'],
  ['می\u200cخواهم', 'میخواهم'],
  ['می\u200cخواهم', 'می خواهم'],
  ['٢٠٢٤', '2024'],
  ['2024', '२०२४'],
  ['ज़िंदगी', 'जिंदगी'],
  ['हिन्दी', 'हिंदी'],
  ['हिंदी', 'हिन्दी'],
  ['चाँद', 'चांद'],
  ['അവന്\u200d', 'അവൻ'],
  ['서울특별시', '서울'],
  ['서울', '서우'],
])('finds %s by %s', (stored, typed) => {
  expect(search([stored, 'other'], typed)).toEqual([stored]);
});

test.each([
  ['दिल', 'दाल'],
  ['がき', 'かき'],
  ['ビル', 'ビール'],
  ['ข้าว', 'ข่าว'],
  ['Poet', 'pot'],
  ['London', 'don'],
  ['東京', '京東'],
])('does not take %s for %s', (stored, typed) => {
  expect(search([stored], typed)).toEqual([]);
});

const UNSPACED = [
  ['我们明天去北京大学', '北京'],
  ['我们明天去北京大学', '大学'],
  ['我的猫很可爱', '猫'],
  ['新しいiPhoneを買った', 'iphone'],
  ['東京タワーに行きました', 'タワー'],
  ['東京タワーに行きました', 'たわー'],
  ['東京タワーに行きました', 'ﾀﾜｰ'],
  ['東京の天気', '天気 東京'],
  ['新しいコンピュータ', 'コンピューター'],
  ['𠮷野家で食べる', '𠮷野家'],
  ['ฉันชอบกินข้าวผัด', 'ข้าว'],
  ['ไปกรุงเทพมหานคร', 'กรุงเท'],
  ['ຂ້ອຍມັກພາສາລາວ', 'ພາສາ'],
  ['ខ្ញុំស្រលាញ់កម្ពុជា', 'កម្ពុជា'],
  ['ကျွန်တော်မြန်မာစကား', 'မြန်မာ'],
];

describe('in scripts without spaces', () => {
  test.each(UNSPACED)('finds %s by %s, with a dictionary and without', (stored, typed) => {
    expect(search([stored, '別の文'], typed)).toEqual([stored]);
    vi.stubGlobal('Intl', {});
    expect(search([stored, '別の文'], typed)).toEqual([stored]);
  });

  test('parts what was typed into words', () => {
    expect(search(['東京の天気', '大阪の天気'], '東京天気')).toEqual(['東京の天気']);
  });

  test('ranks a word above the same characters across two words, and can leave those out', () => {
    const texts = ['東京都', '今日は京都に行きます'];
    expect(search(texts, '京都')).toEqual([texts[1], texts[0]]);
    expect(search(texts, '京都', { prefix: false })).toEqual([texts[1]]);
    vi.stubGlobal('Intl', {});
    expect(search(texts, '京都', { prefix: false })).toHaveLength(2);
  });
});

test.each([
  ['car', ['car', 'CAR', 'red car', 'my old red car', 'cart', 'carpet']],
  ['C#', ['C#', 'C# in depth', 'C', 'C++ primer', 'Cooking']],
  ['c++', ['The C++ language', 'C# primer']],
  ['c', ['C programming', 'C# primer', 'Cats']],
  ['c# depth', ['C# in more depth', 'C depth']],
  ['.net', ['.NET in action', 'Net']],
  ['1.1', ['1.1', 'version 1.1 is out', '1.10', '10.1']],
  ['1.1', ['1.1', '1.1.1', '1.0.1']],
  ['San José', ['San José', 'San Jose', 'San José del Monte', 'San Jose del Cabo']],
  ['sao paulo', ['São Paulo', 'Sao Paulo do Norte']],
  ['muenchen', ['München', 'Muenchen Ost', 'Münchenstein']],
  ['new york', ['New York', 'Greater New York area', 'York, a new town', 'New Yorker']],
  ['Baden-Baden', ['Baden-Baden', 'Baden']],
  ['Xi’an', ['Xi’an', 'Xian', 'Xiang']],
])('ranks the matches of %s', (typed, ranked) => {
  expect(search(ranked.toReversed(), typed)).toEqual(ranked);
});

test('ranks more words first, a typo last, and a title above a passing mention', () => {
  expect(search(['red', 'red wine list'], 'red wine', { match: 'any' })).toEqual(['red wine list', 'red']);
  expect(search(['Parks', 'Parisot'], 'paris', { fuzzy: 1 })).toEqual(['Parisot', 'Parks']);
  const filler = 'some other words '.repeat(5);
  const texts = [
    ['Notes', `${filler} cache`],
    ['Notes', `cache ${filler} cache cache`],
    ['Cache design', filler],
    ['design', 'cache'],
  ];
  expect(search(texts, 'cache')).toEqual(texts.toReversed());
});
