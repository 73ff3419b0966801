import type { Complex } from '../numeric/complex';

/** J0 of a complex number in the right half plane, to about 1e-10: its power series, then Hankel's expansion. */
export function besselJ0(x: number, y: number): Complex {
  return x * x + y * y < 144 ? powerSeries(x, y) : hankelExpansion(x, y);
}

function powerSeries(x: number, y: number): Complex {
  const stepRe = (y * y - x * x) / 4;
  const stepIm = (-x * y) / 2;
  let re = 1;
  let im = 0;
  for (let n = 1, termRe = 1, termIm = 0; termRe * termRe + termIm * termIm > 1e-26; n++) {
    const next = (termRe * stepRe - termIm * stepIm) / (n * n);
    termIm = (termRe * stepIm + termIm * stepRe) / (n * n);
    termRe = next;
    re += termRe;
    im += termIm;
  }
  return [re, im];
}

/** sqrt(2 / (pi z)) (P cos(z - pi/4) - Q sin(z - pi/4)). */
function hankelExpansion(x: number, y: number): Complex {
  const norm = x * x + y * y;
  let [pRe, pIm, qRe, qIm] = [1, 0, 0, 0];
  for (let n = 1, termRe = 1, termIm = 0; n < 24 && termRe * termRe + termIm * termIm > 1e-22; n++) {
    const factor = ((n % 2 === 1 ? -1 : 1) * (2 * n - 1) * (2 * n - 1)) / (8 * n * norm);
    const next = factor * (termRe * x + termIm * y);
    termIm = factor * (termIm * x - termRe * y);
    termRe = next;
    if (n % 2 === 1) {
      qRe += termRe;
      qIm += termIm;
    } else {
      pRe += termRe;
      pIm += termIm;
    }
  }
  const [cos, sin, cosh, sinh] = [Math.cos(x - Math.PI / 4), Math.sin(x - Math.PI / 4), Math.cosh(y), Math.sinh(y)];
  const re = (pRe * cos - qRe * sin) * cosh + (pIm * sin + qIm * cos) * sinh;
  const im = (pIm * cos - qIm * sin) * cosh - (pRe * sin + qRe * cos) * sinh;
  const radius = Math.sqrt(norm);
  const rootRe = Math.sqrt((radius + x) / (Math.PI * norm));
  const rootIm = (-rootRe * y) / (radius + x);
  return [re * rootRe - im * rootIm, re * rootIm + im * rootRe];
}
