// A camera that orbits a point, with Z upwards.

import { clamp } from "./geometry.js";

/** @import { Point } from "./geometry.js" */

/** @param {Point} a @param {Point} b */
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
/** @param {Point} a @param {Point} b */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @param {Point} a @param {Point} b */
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

const OPENING = Math.tan(Math.PI / 14); // of half the view's height: little perspective, as in a drawing

export class Camera {
  /** Of the view, in px. */ size = [1, 1];
  /** Until the user pans or zooms, it keeps the whole building in view. */ fits = true;
  #turn = -0.55;
  #tilt = 0.5;
  #target = [0, 0, 0];
  #distance = 30;
  #box = [0, 0, 0, 1, 1, 1];

  /** Right, up, and towards the eye. */
  #axes() {
    const right = [Math.cos(this.#turn), Math.sin(this.#turn), 0];
    const back = [right[1] * Math.cos(this.#tilt), -right[0] * Math.cos(this.#tilt), Math.sin(this.#tilt)];
    return [right, cross(back, right), back];
  }

  #eye() { return this.#axes()[2].map((value, i) => this.#target[i] + value * this.#distance); }
  #reach() { return Math.hypot(...minus(this.#box.slice(3), this.#box)) + 1; }
  #spread() { return [OPENING * this.size[0] / this.size[1], OPENING]; }

  /** @param {number[]} box The least and the greatest X, Y and Z of what is shown. */
  frame(box) {
    this.#box = box;
    if (!this.fits) return;
    const [[right, up, back], [wide, high]] = [this.#axes(), this.#spread()];
    this.#target = [0, 1, 2].map((i) => (box[i] + box[i + 3]) / 2);
    this.#distance = Math.max(2, ...[0, 1, 2, 3, 4, 5, 6, 7].map((corner) => {
      const offset = minus([0, 1, 2].map((i) => box[i + 3 * ((corner >> i) & 1)]), this.#target);
      return dot(offset, back) + 1.1 * Math.max(Math.abs(dot(offset, right)) / wide, Math.abs(dot(offset, up)) / high);
    }));
  }

  /** @param {number} dx @param {number} dy In px. */
  orbit(dx, dy) {
    this.fits = false;
    this.#turn -= dx / 160;
    this.#tilt = clamp(this.#tilt + dy / 160, -1.5, Math.PI / 2);
  }

  /** @param {number} dx @param {number} dy In px. */
  pan(dx, dy) {
    this.fits = false;
    const [[right, up], step] = [this.#axes(), 2 * OPENING * this.#distance / this.size[1]];
    this.#target = this.#target.map((value, i) => value - (right[i] * dx - up[i] * dy) * step);
  }

  /** @param {number} factor @param {Point} [at] Stays where it is. */
  zoom(factor, at) {
    const [dx, dy] = this.size.map((extent, i) => (at ? at[i] - extent / 2 : 0));
    this.pan(-dx, -dy);
    this.#distance = clamp(this.#distance / factor, 2, 40 * this.#reach());
    this.pan(dx, dy);
  }

  /** The eye, and the direction through a point of the view. @param {Point} point In px. */
  ray([x, y]) {
    const [[right, up, back], [wide, high]] = [this.#axes(), this.#spread()];
    const [u, v] = [(2 * x / this.size[0] - 1) * wide, (1 - 2 * y / this.size[1]) * high];
    return [this.#eye(), back.map((value, i) => right[i] * u + up[i] * v - value)];
  }

  /** From the building to clip space, by columns. */
  matrix() {
    const [[right, up, back], [wide, high], eye] = [this.#axes(), this.#spread(), this.#eye()];
    const middle = dot(minus(eye, [0, 1, 2].map((i) => (this.#box[i] + this.#box[i + 3]) / 2)), back);
    const far = Math.max(middle, 0) + 2 * this.#reach();
    const near = Math.max(middle - this.#reach(), far / 1000);
    const row = (/** @type {Point} */ axis, /** @type {number} */ scale, offset = 0) => (
      [...axis.map((value) => value * scale), offset - dot(axis, eye) * scale]);
    const rows = [row(right, 1 / wide), row(up, 1 / high), row(back, (far + near) / (near - far), 2 * far * near / (near - far)), row(back, -1)];
    return new Float32Array([0, 1, 2, 3].flatMap((column) => rows.map((each) => each[column])));
  }
}
