// Paints solids with WebGL. Each part's colour is a texel, so that choosing a wall sends no geometry.

import { STRIDE } from "./solids.js";

/** @import { Solids } from "./solids.js" */
/** @typedef {{faces: Batch, edges: Batch, colours: WebGLTexture}} Layer */
/** @typedef {{buffer: WebGLBuffer, count: number}} Batch */

const ROW = 1024; // texels

const VERTEX = `#version 300 es
layout(location = 0) in vec3 place;
layout(location = 1) in vec2 shadeAndPart;
uniform mat4 matrix;
uniform sampler2D colours;
uniform bool opaque;
uniform float ink;
flat out vec4 colour;
void main() {
  int part = int(shadeAndPart.y);
  vec4 own = texelFetch(colours, ivec2(part % ${ROW}, part / ${ROW}), 0);
  float alpha = min(own.a * ink, 1.0);
  colour = vec4(min(own.rgb * shadeAndPart.x, 1.0) * alpha, alpha);
  gl_Position = own.a > 0.0 && (own.a == 1.0) == opaque ? matrix * vec4(place, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
}`;
const FRAGMENT = `#version 300 es
precision mediump float;
flat in vec4 colour;
out vec4 pixel;
void main() { pixel = colour; }`;

export class Painter {
  /** @type {Layer[]} */ #layers = [];
  #gl;
  #program;

  /** Null where the browser has no WebGL. @param {HTMLCanvasElement} canvas */
  static on(canvas) {
    const gl = canvas.getContext("webgl2");
    const program = gl?.createProgram();
    if (!gl || !program) return null;
    for (const [kind, source] of /** @type {const} */ ([[gl.VERTEX_SHADER, VERTEX], [gl.FRAGMENT_SHADER, FRAGMENT]])) {
      const shader = /** @type {WebGLShader} */ (gl.createShader(kind));
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    return gl.getProgramParameter(program, gl.LINK_STATUS) ? new Painter(gl, program) : null;
  }

  /** @param {WebGL2RenderingContext} gl @param {WebGLProgram} program */
  constructor(gl, program) {
    this.#gl = gl;
    this.#program = program;
    gl.useProgram(program);
    for (const feature of [gl.DEPTH_TEST, gl.BLEND, gl.POLYGON_OFFSET_FILL]) gl.enable(feature);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.enableVertexAttribArray(0);
    gl.enableVertexAttribArray(1);
  }

  /** @param {number} number Of the layer. @param {Solids} solids */
  load(number, solids) {
    const gl = this.#gl;
    const batch = () => ({ buffer: gl.createBuffer(), count: 0 });
    const layer = this.#layers[number] ??= { faces: batch(), edges: batch(), colours: gl.createTexture() };
    for (const kind of /** @type {const} */ (["faces", "edges"])) {
      gl.bindBuffer(gl.ARRAY_BUFFER, layer[kind].buffer);
      gl.bufferData(gl.ARRAY_BUFFER, solids[kind].filled, gl.STATIC_DRAW);
      layer[kind].count = solids[kind].length / STRIDE;
    }
  }

  /** @param {number} number Of the layer. @param {number[][]} colours For each part: red, green, blue and opacity, to 255. */
  colour(number, colours) {
    const [gl, rows] = [this.#gl, Math.ceil((colours.length + 1) / ROW)];
    const texels = new Uint8Array(4 * ROW * rows);
    colours.forEach((colour, i) => texels.set(colour, 4 * i));
    gl.bindTexture(gl.TEXTURE_2D, this.#layers[number].colours);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, ROW, rows, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  }

  /** What is not opaque is painted in any order. @param {Float32Array} matrix @param {boolean} clear Nothing veils what is opaque. */
  paint(matrix, clear) {
    const gl = this.#gl;
    const uniform = (/** @type {string} */ name) => gl.getUniformLocation(this.#program, name);
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniformMatrix4fv(uniform("matrix"), false, matrix);
    for (const opaque of [!clear, clear]) {
      gl.depthMask(opaque);
      gl.uniform1i(uniform("opaque"), Number(opaque));
      gl.polygonOffset(1, opaque ? 1 : 4); // edges lie on faces, and a slab's rim on a wall's
      for (const { faces, edges, colours } of this.#layers) {
        gl.bindTexture(gl.TEXTURE_2D, colours);
        for (const [{ buffer, count }, mode, ink] of /** @type {const} */ ([[faces, gl.TRIANGLES, 1], [edges, gl.LINES, 1.6]])) {
          gl.uniform1f(uniform("ink"), ink);
          gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
          gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 4 * STRIDE, 0);
          gl.vertexAttribPointer(1, 2, gl.FLOAT, false, 4 * STRIDE, 12);
          if (count) gl.drawArrays(mode, 0, count);
        }
      }
    }
  }
}
