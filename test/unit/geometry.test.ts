import fc from 'fast-check';
import { Bounds, Color, ColorMatrix, Matrix, Point, Rectangle } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { box } from '../support/scene';

const parts = ({ a, b, c, d, tx, ty }) => [a, b, c, d, tx, ty];
const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const sample = () => new Matrix(1, 2, 3, 4, 5, 6);
const number = fc.double({ min: -100, max: 100, noNaN: true });
const matrices = fc
  .tuple(number, number, number, number, number, number)
  .map((values) => new Matrix(...values));
const check = (property) => fc.assert(property, { seed: 11, numRuns: 300 });

describe('Matrix', () => {
  it('applies each operation after the transform so far', () => {
    expect(parts(sample().translate(1, -1).translateX(2).translateY(3))).toEqual([1, 2, 3, 4, 8, 8]);
    expect(parts(sample().scale(2, 3).scaleX(-1).scaleY(2))).toEqual([-2, 12, -6, 24, -10, 36]);
    expect(parts(sample().rotate(Math.PI / 2))).toEqual([-2, 1, -4, 3, -6, 5]);
    expect(parts(sample().skewX(Math.PI / 4))).toEqual(near([3, 2, 7, 4, 11, 6]));
    expect(parts(sample().skewY(Math.PI / 4))).toEqual(near([1, 3, 3, 7, 5, 11]));
    expect(parts(sample().prependTranslate(1, 1).prependTranslateX(1).prependTranslateY(-2))).toEqual([
      1, 2, 3, 4, 4, 6,
    ]);
  });

  it('is replaced whole by the init and create methods', () => {
    expect(sample().initTranslate(7, 8)).toEqual(new Matrix(1, 0, 0, 1, 7, 8));
    expect(sample().initScale(7, 8)).toEqual(new Matrix(7, 0, 0, 8));
    expect(sample().initRotate(Math.PI)).toEqual(new Matrix(-1, 0, 0, -1));
    expect(parts(sample().initSkew(Math.PI / 4, 0))).toEqual(near([1, 0, 1, 1, 0, 0]));
    expect(sample().createBox(2, 3, Math.PI / 2, 4, 5)).toEqual(new Matrix(0, 3, -2, 0, 4, 5));
    expect(sample().createGradientBox(1638.4, 819.2, 0, 1, 2)).toEqual(
      new Matrix(1, 0, 0, 0.5, 820.2, 411.6),
    );
    expect(sample().identity().equals(new Matrix())).toBe(true);
  });

  it('agrees with Math.sin and Math.cos to the last digits', () => {
    check(
      fc.property(number, (angle) => {
        const { a, b } = new Matrix().initRotate(angle);
        expect([a, b]).toEqual(near([Math.cos(angle), Math.sin(angle)], 13));
      }),
    );
  });

  it('concatenates as one transform after the other, even onto an operand', () => {
    check(
      fc.property(matrices, matrices, number, number, (first, second, x, y) => {
        const expected = second.transformVector(first.transformVector(new Point(x, y)));
        const actual = second.multiply(first, second).transformVector(new Point(x, y));
        expect([actual.x, actual.y]).toEqual(near([expected.x, expected.y], 6));
      }),
    );
  });

  it('inverts in 64 bits, and gives zeros where there is no inverse', () => {
    const far = new Matrix(2, 0, 0, 2, 1e12 + 1, 0);
    expect(new Matrix().inverse(far).tx).toBe(-500000000000.5);
    expect(parts(sample().invert().concat(sample()))).toEqual(near([1, 0, 0, 1, 0, 0]));
    expect(parts(new Matrix(2, 4, 1, 2, 3, -7).invert())).toEqual([0, 0, 0, 0, -3, 7]);
  });

  it('boxes the four corners of a rectangle', () => {
    check(
      fc.property(matrices, number, number, (matrix, x, y) => {
        const corners = new Bounds();
        for (const [dx, dy] of [
          [0, 0],
          [5, 0],
          [0, 3],
          [5, 3],
        ]) {
          const corner = matrix.transformVector(new Point(x + dx, y + dy));
          corners.addPoint(corner.x, corner.y);
        }
        const rect = matrix.transformRect(new Rectangle(x, y, 5, 3));
        expect([rect.x, rect.y, rect.right, rect.bottom]).toEqual(near(box(corners), 6));
        expect(box(new Bounds().addRect(x, y, 5, 3, matrix))).toEqual(near(box(corners), 6));
      }),
    );
  });

  it('reports its parts', () => {
    expect([sample().getDeterminant(), sample().getPosition()]).toEqual([-2, new Point(5, 6)]);
    expect(new Matrix().initScale(-2, 3).getScale()).toEqual(new Point(-2, 3));
    expect(
      new Matrix()
        .initScale(2, 3)
        .rotate(Math.PI / 2)
        .getScale(),
    ).toEqual(new Point(2, 3));
    expect(sample().deltaTransformVector(new Point(1, 1))).toEqual(new Point(4, 6));
  });

  it('copies rows and columns', () => {
    expect([0, 1, 2].map((i) => Object.values(sample().copyRowTo(i, {})))).toEqual([
      [1, 3, 5],
      [2, 4, 6],
      [0, 0, 1],
    ]);
    expect([0, 1, 2].map((i) => Object.values(sample().copyColumnTo(i, {})))).toEqual([
      [1, 2, 0],
      [3, 4, 0],
      [5, 6, 1],
    ]);
    expect(parts(sample().copyRowFrom(1, { x: 7, y: 8, z: 9 }).copyColumnFrom(0, new Point(0, -1)))).toEqual([
      0, -1, 3, 8, 5, 9,
    ]);
    expect(() => sample().copyColumnTo(3, {})).toThrow('Matrix column is 3. It must be from 0 to 2.');
  });
});

describe('Point', () => {
  it('does vector arithmetic', () => {
    const point = new Point(3, 4);
    expect([point.length, point.dot(new Point(2, 1)), point.distanceTo(new Point(8, 16))]).toEqual([
      5, 10, 13,
    ]);
    expect([point.add(point), point.subtract(new Point(1, 1))]).toEqual([new Point(6, 8), new Point(2, 3)]);
    expect(point.clone().normalize(10).offset(1, 1).equals(new Point(7, 9))).toBe(true);
    expect(new Point().normalize()).toEqual(new Point());
  });
});

describe('Rectangle', () => {
  const square = () => new Rectangle(0, 0, 10, 10);

  it('holds its left and top edges only, and does not meet what it merely touches', () => {
    expect([square().contains(0, 0), square().contains(10, 5), square().contains(5, 10)]).toEqual([
      true,
      false,
      false,
    ]);
    expect(square().intersects(square().offset(10, 0))).toBe(false);
    expect([square().containsRect(square()), square().containsRect(square().inflate(1, 0))]).toEqual([
      true,
      false,
    ]);
  });

  it('intersects and unites', () => {
    expect(square().intersection(square().offset(6, -2))).toEqual(new Rectangle(6, 0, 4, 8));
    expect(square().intersection(square().offset(60, 0)).isEmpty()).toBe(true);
    expect(square().union(square().offset(6, -2))).toEqual(new Rectangle(0, -2, 16, 12));
    expect(new Rectangle(50, 50).union(square()).equals(square())).toBe(true);
  });
});

describe('Bounds', () => {
  it('reads both ways, and as zeros while empty', () => {
    const bounds = new Bounds();
    expect([bounds.isEmpty(), bounds.toRectangle()]).toEqual([true, new Rectangle()]);
    bounds.addPoint(4, 9).addRect(2, 3, -1, 1).offset(1, 0);
    expect([box(bounds), bounds.toRectangle()]).toEqual([[2, 3, 5, 9], new Rectangle(2, 3, 3, 6)]);
    expect([
      bounds.contains(2, 3),
      bounds.contains(5, 3),
      bounds.intersects(bounds.clone().offset(3, 0)),
    ]).toEqual([true, false, false]);
  });

  it('leaves out what is empty or not finite', () => {
    const bounds = new Bounds()
      .addPoint(1, 1)
      .addPoint(NaN, 50)
      .addRect(0, 0, Infinity, 5)
      .addBounds(new Bounds());
    expect(box(bounds)).toEqual([1, 1, 1, 1]);
  });
});

describe('Color', () => {
  it('converts to and from 0xRRGGBB', () => {
    check(fc.property(fc.nat(0xffffff), (rgb) => Color.fromHex(rgb).toHex() === rgb));
    expect(new Color(2, -1, 0.5).toHex()).toBe(0xff0080);
    expect(JSON.stringify(Color.fromHex(0xff0000, 0.5))).toBe('{"r":1,"g":0,"b":0,"a":0.5}');
  });

  it('can be told apart by toEqual', () => {
    expect(new Color(1, 0, 0)).not.toEqual(new Color(0, 1, 0));
  });

  it('refuses what is no colour, and stays as it was', () => {
    const color = new Color(0, 0, 0);
    expect(() => color.set(1, 1, NaN)).toThrow('Color.b is NaN');
    expect(() => color.copyFrom('#ff0000')).toThrow('"#ff0000". It must be a number of the form 0xRRGGBB');
    expect(() => color.setHex(0xff00ff00)).toThrow('no alpha byte');
    expect(color.equals(new Color(0, 0, 0))).toBe(true);
  });
});

describe('ColorMatrix', () => {
  const apply = (matrix, ...rgba) => Object.values(matrix.transformColor(new Color(...rgba)).toJSON());

  it.each([
    [{ hue: (2 * Math.PI) / 3 }, [0, 1, 0]],
    [{ saturation: -1 }, [0.212671, 0.212671, 0.212671]],
    [{ contrast: -0.5 }, [0.75, 0.25, 0.25]],
    [{ lightness: 0.25 }, [1.25, 0.25, 0.25]],
    [{ gain: { color: 0x0000ff, alpha: 0.25 } }, [0.75, 0, 0.25]],
    [{ lightness: 0.5, contrast: 1, gain: { color: 0, alpha: 0.5 } }, [1, 0, 0]],
  ])('adjusts red by %j', (adjustment, expected) => {
    expect(apply(ColorMatrix.adjust(adjustment), 1, 0, 0, 0.5)).toEqual(near([...expected, 0.5]));
  });

  it('concatenates in order, and changes neither operand', () => {
    const [lighter, flatter] = [ColorMatrix.adjust({ lightness: 0.5 }), ColorMatrix.adjust({ contrast: -1 })];
    expect(apply(lighter.concat(flatter), 0, 0, 0)).toEqual(near([0.5, 0.5, 0.5, 1]));
    expect(apply(flatter.concat(lighter), 0, 0, 0)).toEqual(near([1, 1, 1, 1]));
    expect(ColorMatrix.adjust({}).equals(new ColorMatrix())).toBe(true);
    expect(() => new ColorMatrix(new Array(16).fill(0))).toThrow('20 numbers (4 rows of 5), but got 16');
  });
});
