// What the WebGL backend never reaches in the modules of pixi.js that it imports, and no bundler could drop.
// It has a WebGL 2 context, one geometry, and flat textures of two formats with no mipmaps.
// `multiplane/pixi` lends the context and colorMask systems to a whole renderer, so those keep what one reads.

/** Modules that only hold enums. As plain objects, they lose the members that nothing reads. */
export const ENUMS = /[\\/]const\.mjs$/;

const FORMATS = ['rgba8unorm', 'rgba32uint'];

/** For each module with a large table, the keys that are looked up in it. */
export const KEYS_USED = {
  getAttributeInfoFromFormat: ['uint32'],
  getGlTypeFromFormat: ['uint32'],
  mapFormatToGlFormat: FORMATS,
  mapFormatToGlInternalFormat: FORMATS,
  mapFormatToGlType: FORMATS,
  mapType: ['uint', 'UNSIGNED_INT'],
  mapViewDimensionToGlTarget: ['2d'],
  BrowserAdapter: ['getWebGLRenderingContext'],
};

/**
 * For each module, how the members, statements and properties start that are cut from it.
 * An `if` leaves its `else` behind.
 */
export const UNUSED = {
  GlContextSystem: [
    '_GlContextSystem.extension =',
    'if (options.context && multiView)',
    'if (multiView)',
    'const alpha =',
    'const premultipliedAlpha =',
    'const antialias =',
    'this.createContext(',
    'createContext(',
    'if (canvas.width < targetCanvas.width',
    'if (this.webGLVersion === 1)',
    // These find nothing lacking in WebGL 2.
    'this.validateContext(',
    'validateContext(',
  ],
  GlColorMaskSystem: ['GlColorMaskSystem.extension ='],

  GlBufferSystem: [
    'GlBufferSystem.extension =',
    'bindBufferBase(',
    'this._bound',
    'resetState(',
    'bindBufferRange(',
    // Our two buffers are filled once.
    'if (glBuffer.byteLength >= data.byteLength)',
    'if (type === BUFFER_TYPE.ELEMENT_ARRAY_BUFFER)',
    'buffer.off("update", this._updateIndexBuffer',
    '_updateIndexBuffer(',
  ],
  Buffer: ['set data(', 'get dataInt32(', 'get static(', 'set static(', 'setDataWithSize(', 'update('],
  ensureIsBuffer: ['if (!(buffer instanceof Buffer))'],
  Geometry: [
    'this._bounds',
    'this.instanceCount',
    'this.indexCount',
    'onBufferUpdate(',
    'attribute.buffer.on(',
    'buffer.off(',
    'this._vertexCount',
    'getAttribute(',
    'getIndex(',
    'getBuffer(',
    'get vertexCount(',
    'getSize(',
    'get bounds(',
  ],
  GlGeometrySystem: [
    'GlGeometrySystem.extension =',
    'if (!this._renderer.context.supports.vertexArrayObject)',
    'const nativeVaoExtension',
    'if (nativeVaoExtension)',
    'const nativeInstancedExtension',
    'if (nativeInstancedExtension)',
    'this.checkCompatibility(',
    'checkCompatibility(',
    'if (attribute.instance)',
    // Our one attribute is a whole number, and gives its own format, stride and offset.
    'ensureAttributes(',
    'gl.vertexAttribPointer(',
    'draw(',
  ],

  GlShaderSystem: [
    'GlShaderSystem.extension =',
    'updateUniformGroup(',
    'bindUniformBlock(',
    '_generateShaderSync(',
  ],
  // We set uniforms by their locations, and have no blocks.
  generateProgram: [
    'if (transformFeedbackVaryings)',
    'program._uniformBlockData =',
    'for (const name in program._uniformBlockData)',
    'value:',
  ],
  getUniformData: ['const isArray', 'const type', 'type', 'isArray', 'value:'],
  extractAttributesFromGlProgram: ['if (sortAttributes)'],

  GlStateSystem: [
    '_GlStateSystem.extension =',
    'onRenderTargetChange(',
    'get depthMaskEnabled(',
    'setPolygonOffset(',
    'static _checkPolygonOffset(',
    'this._updateCheck(_GlStateSystem._checkPolygonOffset',
  ],
  State: [
    'get blend(',
    'get offsets(',
    'set cullMode(',
    'get cullMode(',
    'get culling(',
    'set culling(',
    'get depthTest(',
    'get depthMask(',
    'get clockwiseFrontFace(',
    'set clockwiseFrontFace(',
    'this._blendModeId =',
    'get polygonOffset(',
    '_State.default2d =',
    'toString(',
  ],
  mapWebGLBlendModesToPixi: [
    // We install our own.
    ...['add', 'multiply', 'screen', 'none', 'erase'].map((mode) => `blendMap.${mode} =`),
    'blendMap["',
    'const isWebGl2',
    'if (isWebGl2)',
    'const ext',
    'if (ext)',
  ],

  GlTextureSystem: [
    '_GlTextureSystem.extension =',
    'extensions.handleByMap(',
    'video:',
    'compressed:',
    'cube:',
    'get managedTextures(',
    // Every unit that a shader reads is given a texture before each draw.
    'for (let i = 0; i < 16; i++)',
    'source || (source = Texture.EMPTY.source)',
    'initSource(',
    'bind(texture',
    'unbindIntegerTextures(',
    'if (isIntegerFormat(source.format)) {',
    'this._integerUnits',
    '_bindSampler(',
    '_initSampler(',
    '_getGlSampler(',
    'this._glSamplers =',
    'this._boundSamplers =',
    'if (glTexture.target === null)',
    'if (glTexture.target === gl.TEXTURE_2D_ARRAY',
    'if (glTexture.target === gl.TEXTURE_CUBE_MAP)',
    '_initEmptyTexture3D(',
    '_initEmptyTextureCube(',
    'if (source.autoGenerateMipmaps',
    'for (let level = 1;',
    'source.on("updateMipmaps"',
    'source.off("updateMipmaps"',
    'onUpdateMipmaps(',
    'this._applyMipRange(',
    '_applyMipRange(',
    'getMsaaRenderBuffer(',
    'generateCanvas(',
    'getPixels(',
  ],
  mapFormatToGlInternalFormat: ['if (!(gl instanceof', 'if (extensions.srgb)'],
  applyStyleParams: ['if (mipmaps)', 'if (anisotropicExt', 'if (style.compare)'],
  glUploadBufferImageResource: ['const tempRects', 'if (target === GL_TARGETS.TEXTURE_3D', 'if (isPartial)'],
  // It still prints the compiler's log, but not the source.
  logProgramError: [
    'const dedupe',
    'const lineNumbers',
    'const logArgs',
    'lineNumbers.forEach(',
    'const fragmentSourceToLog',
    'logArgs[0]',
    'console.group',
    'console.warn(...logArgs',
    'const splitShader',
    'const shaderSrc',
    'const rawSource',
    'if (rawSource',
  ],
  TextureSource: [
    'validateTextureShape(',
    'function validateTextureShape(',
    'get depthOrArrayLayers(',
    ...['maxAnisotropy', 'addressMode', 'repeatMode', 'magFilter', 'minFilter', 'mipmapFilter']
      .concat('lodMinClamp', 'lodMaxClamp', 'wrapMode', 'scaleMode', 'resolution')
      .flatMap((name) => [`get ${name}(`, `set ${name}(`]),
    'updateMipmaps(',
    // These are for WebGPU, WebGL 1 and pixi.js' batcher.
    ...['_resourceType', '_resourceId', '_batchTick', '_textureBindLocation', 'sampleCount', 'transient']
      .concat('storage', 'label', 'antialias', 'dimension', 'depth', 'arrayLayerCount', 'autoGenerateMipmaps')
      .map((name) => `this.${name} =`),
    'this._refreshPOT(',
    '_refreshPOT(',
    'static test(',
  ],
  TextureStyle: [
    'this.lodM',
    'this.compare',
    'this.maxAnisotropy',
    'this._maxAnisotropy',
    'get maxAnisotropy(',
    'set maxAnisotropy(',
    'get wrapMode(',
    'set wrapMode(',
    'get _resourceId(',
    'update(',
    '_generateResourceId(',
  ],
  BufferImageSource: ['BufferImageSource.extension =', 'if (!format)', 'if ((start > 0', 'static test('],
  ImageSource: ['ImageSource.extension =', 'static test('],
};
