export type Complex = readonly [real: number, imaginary: number];

export const complex = (real: number, imaginary = 0): Complex => [real, imaginary];
export const polar = (size: number, angle: number): Complex => [size * Math.cos(angle), size * Math.sin(angle)];

export const re = (a: Complex): number => a[0];
export const im = (a: Complex): number => a[1];
export const modulus = (a: Complex): number => Math.hypot(...a);
export const argument = (a: Complex): number => Math.atan2(im(a), re(a));
export const conjugate = (a: Complex): Complex => [re(a), -im(a)];

export const plus = ([a, b]: Complex, [c, d]: Complex): Complex => [a + c, b + d];
export const minus = ([a, b]: Complex, [c, d]: Complex): Complex => [a - c, b - d];
export const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
export const scaled = ([a, b]: Complex, factor: number): Complex => [a * factor, b * factor];
export const over = (a: Complex, b: Complex): Complex => scaled(times(a, conjugate(b)), 1 / (re(b) ** 2 + im(b) ** 2));

export const exp = (a: Complex): Complex => polar(Math.exp(re(a)), im(a));
export const log = (a: Complex): Complex => [Math.log(modulus(a)), argument(a)];
export const sqrt = (a: Complex): Complex => polar(Math.sqrt(modulus(a)), argument(a) / 2);
