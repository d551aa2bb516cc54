// three.js materials whose shaders draw the edges, stripes and shading, so that no image files are needed.
import { Color, DoubleSide, MeshBasicMaterial, MeshLambertMaterial, type Material, type Texture } from 'three';
import { COLOURS } from '../colours';
import { PATTERN_FUNCTIONS } from './patterns';

/** 1 on a line along the edges of each unit square, fading where it would be too fine to draw. */
const EDGES = `
  float edges(vec2 at, float width) {
    vec2 pixel = fwidth(at);
    vec2 line = 1.0 - smoothstep(width - pixel * 0.5, width + pixel, 0.5 - abs(fract(at) - 0.5));
    return max(line.x, line.y) * (1.0 - 0.8 * smoothstep(0.04, 0.25, max(pixel.x, pixel.y)));
  }`;

interface Patch {
  readonly attributes?: string;
  readonly shared: string;
  readonly functions?: string;
  readonly vertex: string;
  readonly fragment: string;
  readonly uniforms?: Record<string, { value: unknown }>;
}

function patched<M extends Material>(material: M, patch: Patch): M {
  const { attributes = '', functions = '', shared, vertex, fragment, uniforms } = patch;
  const after = (source: string, chunk: string, code: string): string =>
    source.replace(`#include <${chunk}>`, `$&\n${code}`);
  material.customProgramCacheKey = () => fragment;
  material.onBeforeCompile = (shader) => {
    Object.assign(shader.uniforms, uniforms);
    shader.vertexShader = `${attributes}\n${shared}\n${after(shader.vertexShader, 'begin_vertex', vertex)}`;
    shader.fragmentShader = `${shared}\n${EDGES}\n${functions}\n${after(shader.fragmentShader, 'color_fragment', fragment)}`;
  };
  return material;
}

/** The attributes that `blockMaterial` needs of each face. `surface` is its pattern, and a seed for the pattern's noise. */
export const FACE_ATTRIBUTES = { corners: 4, rectangle: 4, surface: 2 };

const AT_IN_CELL = 'vAt = rectangle.xy + uv * rectangle.zw;';

/** `corners` are the ambient occlusion at the corners of the cell's side, from 0 to 3. */
export function blockMaterial(isClear = false): Material {
  // Hidden faces are dropped, so every face must cast a shadow.
  return patched(new MeshLambertMaterial({ shadowSide: DoubleSide, transparent: isClear, depthWrite: !isClear }), {
    attributes: 'attribute vec4 corners; attribute vec4 rectangle; attribute vec2 surface;',
    shared: 'varying vec2 vAt; varying vec4 vCorners; varying vec2 vSurface;',
    functions: PATTERN_FUNCTIONS,
    vertex: `${AT_IN_CELL} vCorners = corners; vSurface = surface;`,
    fragment: `
      vec2 at = clamp(vAt, 0.0, 1.0);
      float occluded = mix(mix(vCorners.x, vCorners.y, at.x), mix(vCorners.z, vCorners.w, at.x), at.y) / 3.0;
      int pattern = int(vSurface.x + 0.5);
      float edge = edges(vAt, 0.012);
      diffuseColor = paint(pattern, diffuseColor.rgb, vAt, floor(vSurface.y + 0.5));
      if (pattern == GLOW) {
        totalEmissiveRadiance = 0.85 * diffuseColor.rgb;
        diffuseColor.rgb *= 0.3;
      }
      float outline = pattern == PLAIN || pattern == STRIPES ? 0.3 : 0.1;
      diffuseColor.rgb *= (1.0 - 0.62 * occluded * (0.4 + 0.6 * occluded)) * (1.0 - outline * edge);`,
  });
}

export function ghostMaterial(): Material {
  return patched(new MeshBasicMaterial({ color: COLOURS.ghost, transparent: true, depthWrite: false }), {
    shared: 'varying vec2 vAt; varying float vFill;',
    attributes: 'attribute vec4 rectangle;',
    vertex: `${AT_IN_CELL} vFill = 0.06 + 0.075 * max(0.0, instanceMatrix[2].y) + 0.035 * abs(instanceMatrix[2].z);`,
    // It keeps a tint of each block's colour.
    fragment: 'diffuseColor = vec4(mix(diffuse, diffuseColor.rgb, 0.6), vFill + 0.24 * edges(vAt, 0.006));',
  });
}

/** `occupied` has a texel for each column, which darkens the ground at the foot of a wall. */
export function groundMaterial(occupied: Texture, width: number, depth: number): Material {
  return patched(new MeshLambertMaterial({ color: '#566686' }), {
    uniforms: { occupied: { value: occupied }, size: { value: [width, depth] }, rim: { value: new Color('#434f6b') } },
    shared: 'varying vec2 vAt; uniform sampler2D occupied; uniform vec2 size; uniform vec3 rim;',
    vertex: 'vAt = vec2(uv.x, 1.0 - uv.y);',
    fragment: `
      vec2 at = vAt * size;
      vec2 inset = min(at, size - at);
      if (min(inset.x, inset.y) < 1.0) diffuseColor.rgb = rim;
      float foot = texture2D(occupied, vAt).r;
      diffuseColor.rgb *= (1.0 + 0.45 * edges(at, 0.008)) * (1.0 - 0.9 * foot * (0.4 + foot));`,
  });
}
