import fc from 'fast-check';
import type { ErrorEvent } from 'multiplane';
import {
  ArrayCollection,
  Collection,
  exportCsv,
  GridView,
  importCsv,
  PagedCollection,
  readCsv,
  type Page,
  type PageRequest,
} from 'multiplane/ui';
import { describe, expect, it, vi } from 'vitest';

const sorted = (items: unknown[], options = {}) => {
  const collection = new ArrayCollection(items);
  collection.sortBy((item) => item, { locale: 'en', ...options });
  return collection.toArray();
};

describe('Collection', () => {
  it('adds and removes through addAt and removeAt, where a subclass has them', () => {
    const names = ['a', 'b'];
    class Names extends Collection<string> {
      get length() {
        return names.length;
      }
      get = (index: number) => names[index];
      addAt = (item: string, index: number) => void names.splice(index, 0, item);
      removeAt = (index: number) => names.splice(index, 1)[0];
    }
    const collection = new Names();
    collection.add('c');
    collection.remove('a');
    collection.remove('z');
    expect(names).toEqual(['b', 'c']);
  });

  it('says so when it cannot be edited', () => {
    const paged = new PagedCollection({ length: 3, fetchPage: () => Promise.resolve([]) });
    expect(() => paged.add(1)).toThrow('PagedCollection cannot add or remove items, as it has no addAt');
    expect(() => paged.removeAt(0)).toThrow('no removeAt');
  });
});

describe('ArrayCollection', () => {
  it('sends change, and then an event of its own, for each kind of change', () => {
    const letters = new ArrayCollection(['b', 'a']);
    const log: string[] = [];
    letters.on('change', ({ kind, index }) => {
      letters.once(kind, ({ items }) => log.push(`${kind} ${index} ${items.join('')}`.trim()));
    });
    letters.add('c');
    letters.addAllAt(['x', 'y'], 1);
    letters.remove('x');
    letters.set(1, 'z');
    letters.updateAt(0);
    letters.move(0, 3);
    expect([...letters]).toEqual(['z', 'a', 'c', 'b']);
    letters.sortCompareFunction = (a, b) => a.localeCompare(b);
    letters.filterFunction = (letter) => letter !== 'b';
    expect([letters.toArray(), letters.array]).toEqual([
      ['a', 'c', 'z'],
      ['z', 'a', 'c', 'b'],
    ]);
    letters.updateAll();
    letters.array = ['q'];
    letters.removeAll();
    expect(log.join(', ')).toBe(
      'addItem 2 c, addItem 1 xy, removeItem 1 x, replaceItem 1 z, updateItem 0 b, moveItem 0 b, ' +
        'sortChange -1, filterChange -1, updateAll -1, reset -1, removeAll -1',
    );
  });

  it('sorts numbers, dates and text as people read them, with blanks last either way', () => {
    expect(sorted(['10', '9.5', '-3', '9.25', '$1,200.50', 4])).toEqual([
      '-3',
      4,
      '9.25',
      '9.5',
      '10',
      '$1,200.50',
    ]);
    expect(sorted(['1.200,5', '9,5', '9,25'], { locale: 'de' })).toEqual(['9,25', '9,5', '1.200,5']);
    const [early, late] = [new Date(2019, 11, 1), new Date(2020, 1, 1)];
    expect(sorted([late, early])).toEqual([early, late]);
    expect(sorted(['z', 'Ä', 'item 10', 'item 9', 'b'])).toEqual(['Ä', 'b', 'item 9', 'item 10', 'z']);
    expect(sorted(['z', 'Ä', 'b'], { locale: 'sv' })).toEqual(['b', 'z', 'Ä']);
    expect(sorted([null, 1, '', 'a', NaN, 2], { order: 'descending' })).toEqual(['a', 2, 1, null, '', NaN]);
  });

  it.each([
    ['en-US', ['3/4/2022', '12/31/23', '1/2/2024, 9:00 AM', '1/2/2024, 1:00 PM']],
    ['en-GB', ['04/03/2022', '31/12/2023', '02/01/2024 09:00', '01/02/2024']],
    ['en-US', ['31.12.2023', '02.01.2024', '1. 2. 2024']],
    ['en', ['9 Jan 2023', 'March 5, 2024', '1-Apr-24', '2024-4-2', '2 Sept 2024']],
    ['de', ['9. Dezember 2023', '5. März 2024', '1. Mai 2024']],
    ['en', ['2024-01-01T12:00:00+05:00', '2024-01-01T08:00:00.5Z', '2024-01-01T04:00-0500']],
    ['en', ['12:30 AM', '9:00 am', '12:00 PM', '1:00 p.m.']],
    ['en', ['($1,200.50)', '$-30', '20.75-', '(5)', '−1', '3']],
    ['en', ['1.9.30', '1.10.12', '10.11.12', '11.10.12']],
    ['en', ['3/1/2024', '2/30/2020', 'Room 12 2020']],
  ])('sorts texts by the dates and amounts that they spell, in %s: %j', (locale, texts) => {
    expect(sorted([...texts].reverse(), { locale })).toEqual(texts);
  });

  it('sorts stably, reads each key once, and agrees with its own compare function', () => {
    const key = fc.oneof(
      fc.integer({ min: -5, max: 5 }),
      fc.constantFrom('a', 'A', 'é', 'e\u0301', '07', '', null),
    );
    fc.assert(
      fc.property(fc.array(key, { maxLength: 200, size: 'max' }), fc.boolean(), (keys, down) => {
        const items = keys.map((each, id) => ({ key: each, id }));
        const collection = new ArrayCollection(items);
        let reads = 0;
        collection.sortBy((item) => (reads++, item.key), { order: down ? 'descending' : 'ascending' });
        expect(reads).toBe(items.length);
        expect(collection.toArray()).toEqual([...items].sort(collection.sortCompareFunction!));
      }),
      { seed: 8, numRuns: 60 },
    );
  });

  it('is left as it was by a function that throws, and sorts again after one that edits it', () => {
    const numbers = new ArrayCollection([3, 1, 2]);
    expect(() => numbers.sortBy(() => JSON.parse('') as number)).toThrow(SyntaxError);
    expect([numbers.toArray(), numbers.sortCompareFunction]).toEqual([[3, 1, 2], null]);
    numbers.sortBy((item) => (numbers.length === 3 && numbers.add(0), item));
    expect(numbers.toArray()).toEqual([0, 1, 2, 3]);
    expect(() => (numbers.filterFunction = () => (numbers.updateAt(0), true))).toThrow(/must only read/);
  });

  it('names a bad index or argument', () => {
    const numbers = new ArrayCollection([1, 2]);
    expect(() => numbers.get(2)).toThrow(
      'The index given to get is 2. It must be a whole number from 0 to 1.',
    );
    expect(() => new ArrayCollection().removeAt(0)).toThrow('There are no items');
    expect(() => new ArrayCollection('abc')).toThrow(/must be an array/);
    expect(() => numbers.sortBy((item) => item, { order: 'up' as never })).toThrow(
      /"ascending", "descending"/,
    );
    expect(() => numbers.sortBy(((a: number, b: number) => a - b) as never)).toThrow(/sortCompareFunction/);
    expect(() => numbers.sortBy((item) => item, { locale: 'en_US' })).toThrow(/"en_US".*language tag/);
    numbers.sortBy((item) => item);
    expect(() => numbers.move(0, 1)).toThrow(/sorted/);
  });
});

describe('PagedCollection', () => {
  function server(length?: number, options = {}) {
    const asked: (PageRequest & { answer(page?: Page<string>): Promise<void>; fail(): Promise<void> })[] = [];
    const settled = () => new Promise<void>((resolve) => setTimeout(resolve));
    const fetchPage = (request: PageRequest) =>
      new Promise<Page<string>>((resolve, reject) => {
        const whole = Array.from({ length: request.count }, (_, i) => `row ${request.start + i}`);
        asked.push({
          ...request,
          answer: (page = whole) => (resolve(page), settled()),
          fail: () => (reject(new Error('offline')), settled()),
        });
      });
    return { asked, rows: new PagedCollection({ fetchPage, length, pageSize: 10, ...options }) };
  }

  it('asks for a page once, when it is first read, and forgets the oldest', async () => {
    const { asked, rows } = server(1005, { maxPages: 1 });
    const updated = vi.fn();
    rows.on('updateItem', ({ index, count }) => updated(index, count));
    expect([rows.get(1001), rows.get(1002), rows.statusAt(1001)]).toEqual([undefined, undefined, 'loading']);
    expect(asked).toMatchObject([{ start: 1000, count: 5 }]);
    await asked[0].answer();
    expect([rows.get(1001), rows.indexOf('row 1004'), updated.mock.calls]).toEqual([
      'row 1001',
      1004,
      [[1000, 5]],
    ]);
    rows.get(0);
    await asked[1].answer();
    expect([rows.statusAt(0), rows.statusAt(1001)]).toEqual(['loaded', 'loading']);
  });

  it('drops an answer that comes after a reset', async () => {
    const { asked, rows } = server(100);
    rows.get(0);
    rows.reset(50);
    rows.get(0);
    await asked[1].answer({ items: ['new'], length: 1 });
    await asked[0].answer();
    expect([asked[0].signal.aborted, rows.get(0), rows.length]).toEqual([true, 'new', 1]);
  });

  it('reports a page that fails, and asks again only on retry', async () => {
    const { asked, rows } = server(100);
    const errors: string[] = [];
    rows.on('error', (event) => errors.push((event as ErrorEvent).text));
    rows.get(15);
    await asked[0].fail();
    expect([rows.get(15), rows.statusAt(15), asked.length]).toEqual([undefined, 'failed', 1]);
    rows.retry();
    await asked[1].answer({ rows: [] } as never);
    expect(errors).toEqual([
      'Rows 10 to 19 could not be loaded: offline',
      expect.stringContaining('must give an array'),
    ]);
    rows.retry();
    await asked[2].answer();
    expect(rows.get(15)).toBe('row 15');
  });

  it('refuses a page from a server that ignores the range', async () => {
    const { asked, rows } = server(100);
    const errors: string[] = [];
    rows.on('error', (event) => errors.push((event as ErrorEvent).text));
    rows.get(15);
    await asked[0].answer(Array<string>(100).fill('row'));
    expect([rows.statusAt(15), errors]).toEqual([
      'failed',
      [expect.stringMatching(/100 rows for a page of 10/)],
    ]);
  });

  it('grows until a page is short, if it has no length', async () => {
    const { asked, rows } = server();
    rows.get(0);
    await asked[0].answer();
    expect(rows.length).toBe(11);
    rows.get(10);
    await asked[1].answer(['a', 'b']);
    expect([rows.length, rows.get(11)]).toEqual([12, 'b']);
  });

  it('has four requests under way at most', () => {
    const { asked, rows } = server(10_000);
    for (let index = 0; index < 10_000; index += 10) rows.get(index);
    expect(asked).toHaveLength(4);
  });
});

describe('CSV', () => {
  const table = { headers: ['name', 'price'], rows: [['Café', '1,5'], ['two\nlines', '20']] }; // prettier-ignore
  const clean = 'name,price\nCafé,"1,5"\n"two\nlines",20\n';
  const semicolons = 'name;price\r\nCafé;1,5\r\n"two\r\nlines";20\r\n';

  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${clean}`)],
    ['UTF-16 and tabs', Buffer.from(`\ufeff${semicolons.replaceAll(';', '\t')}`, 'utf16le')],
    ['Windows-1252 and semicolons', Buffer.from(semicolons, 'latin1')],
    ['empty rows', `\n${clean.replace('\n', '\n,\n\n')},\n`],
    ['a title', `Prices, by item\n\n${semicolons}`],
    ['spaces after the delimiters', 'name, price\nCafé, "1,5"\n"two\nlines", 20'],
    ['a padded title', `Prices,\n${clean}`],
    ['a code fence', `\`\`\`csv\n${clean}\`\`\`\n`],
    ['NULs after a text', Buffer.from(clean.replace('Café', 'Café\0\0'))],
    ["Excel's hint", `sep=;\n${semicolons}`],
  ])('loads with %s like a clean file', (_, data) => {
    expect(readCsv(data)).toMatchObject({ ...table, warnings: [] });
  });

  it('names what is ambiguous or broken, and the option that settles it', () => {
    expect(() => readCsv('a,b;c\n1,2;3')).toThrow(/"," or ";".*delimiter/);
    expect(() => readCsv('Made,today\na,b,c\n1,2,3')).toThrow(/line 1.*headerLine/);
    expect(readCsv('Made,today\na,b,c\n1,2,3', { headerLine: 2 })).toMatchObject({
      title: 'Made,today',
      rows: [['1', '2', '3']],
    });
    expect(() => readCsv('a,b\n"x\ny",1\n2,"open\n', { name: 'x.csv' })).toThrow(
      /"x.csv", at line 4: a quote is opened/,
    );
    expect(() => readCsv(Buffer.from('PK\x03\x04'))).toThrow(/Save the sheet as CSV/);
    expect(() => readCsv('')).toThrow(/empty/);
    expect(() => importCsv('a,b' as never, '')).toThrow(/use readCsv/);
    expect(() => exportCsv(new ArrayCollection() as never)).toThrow(/takes a GridView/);
  });

  it('takes the names of groups of columns for a title, but not a header with a gap', () => {
    expect(readCsv('Who,,Paid\nname,town,sum\nAda,Oslo,3')).toMatchObject({
      title: 'Who,,Paid',
      headers: ['name', 'town', 'sum'],
    });
    expect(readCsv('name,,sum\nAda,Oslo,3\nBo,Lima,4').headers).toEqual(['name', 'Column 2', 'sum']);
    expect(readCsv('name,,job\nAda,Oslo,cook\nBo,Lima,vet').rows).toHaveLength(2);
  });

  it.each([
    ['1,2\n3,4', 1, /header looks like a row of data.*headerLine/],
    ['a,b\nx,1\ny,1,5', 2, /Row 2 has more cells/],
    ['a,b\n,kg\nx,1\ny,2', 3, /Row 1 .* units/],
    ['a,b\nx,1\ny,2\nTotal,3', 3, /totals/],
  ])('keeps the rows of %j, and warns of the doubtful one', (text, length, warning) => {
    expect(readCsv(text)).toMatchObject({ rows: { length }, warnings: [expect.stringMatching(warning)] });
  });

  /** Imports lines in reverse, and sorts them by the first column. */
  function sortLines(lines: string[], options = {}) {
    const grid = Object.assign(new GridView<string[]>(), { locale: 'en-US' });
    const file = ['when', ...[...lines].reverse()]
      .join('\n')
      .replace('\n', lines[0].includes(';') ? ';b\n' : '\n');
    const { warnings } = importCsv(grid, file, { delimiter: ';', ...options });
    grid.sortedColumn = grid.columns.get(0);
    return {
      lines: (grid.dataProvider as ArrayCollection<string[]>).toArray().map((row) => row.join(';')),
      warnings,
    };
  }

  it.each([
    [['28/07/2022', '03/12/2023', '15/01/2024', '02/03/2024']],
    [['7/28/22', '12/3/23', '1/15/24', '3/2/24']],
    [['03.12.23', '02.01.24', '01.02.24']],
    [['3 Dec 2023', '15 Jan 2024', '2 Mar 2024', 'n/a']],
    [['02/01/2024;31/01/2024', '01/02/2024;01/03/2024']],
    [['(20,75)', '9,25', '1.234,5', '#DIV/0!']],
    [['0.5', '1.250', '2']],
    [['2;0,5', '1.250;1,5']],
    [['1.25 kg', '1.5 kg', '10 kg']],
    [['９．５', '10', '１２３']],
  ])("sorts a file's column as its author wrote it: %j", (lines) => {
    expect(sortLines(lines)).toEqual({ lines, warnings: [] });
  });

  it('looks through a whole column for the date that settles its order', () => {
    const lines = ['13/01/2024', ...Array<string>(999).fill('01/02/2024')];
    expect(sortLines(lines)).toEqual({ lines, warnings: [] });
  });

  it('names a date or a number that reads in two ways, unless it is given the locale', () => {
    const dates = ['01/02/2024', '02/01/2024'];
    expect(sortLines(dates)).toEqual({
      lines: dates,
      warnings: [expect.stringMatching(/"when", 02.01.2024 could have the day or the month first.*locale/)],
    });
    expect(sortLines(dates, { locale: 'en-GB' })).toEqual({ lines: [dates[1], dates[0]], warnings: [] });
    expect(sortLines(['2', '1.250'])).toEqual({
      lines: ['2', '1.250'],
      warnings: [expect.stringMatching(/1.250 could have decimals or thousands/)],
    });
    expect(sortLines(['2', '1.250'], { locale: 'en' })).toEqual({ lines: ['1.250', '2'], warnings: [] });
  });

  it("sorts a file's numbers as they are written, and exports formulas as text", () => {
    const grid = new GridView<string[]>();
    importCsv(grid, 'name;price\n=SUM(A1);10,25\nb;-2\nc;10,3');
    grid.sortBy(grid.columns.get(1), 'descending');
    expect(exportCsv(grid)).toBe(`\ufeffname,price\r\nc,"10,3"\r\n'=SUM(A1),"10,25"\r\nb,-2\r\n`);
    expect(readCsv(exportCsv(grid)).rows[1]).toEqual(['=SUM(A1)', '10,25']);
  });
});
