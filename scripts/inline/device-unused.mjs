// What the WebGL backend never reaches in the modules of pixi.js that it imports, and no bundler could drop.
// It has a WebGL 2 context, one geometry, and flat textures of two formats with no mipmaps.
// `multiplane/pixi` lends the context system and GlTextures to a whole renderer, so those keep the fields that one reads.

/** Modules that only hold enums. As plain objects, they lose the members that nothing reads. */
export const ENUMS = /[\\/]const\.mjs$/;

/** How the statements start that assign these fields. */
const fields = (...names) => names.map((name) => `this.${name} =`);

const FORMATS = ['rgba8unorm', 'rgba32uint'];

/** For each module with a large table, the keys that are looked up in it. */
export const KEYS_USED = {
  getAttributeInfoFromFormat: ['uint32'],
  getGlTypeFromFormat: ['uint32'],
  mapFormatToGlFormat: FORMATS,
  mapFormatToGlInternalFormat: FORMATS,
  mapFormatToGlType: FORMATS,
  GlContextSystem: ['loseContext'],
};

/** For each module, the expressions that always have the same value, or whose value nothing reads. */
export const FIXED = {
  GlContextSystem: { 'gl instanceof DOMAdapter.get().getWebGLRenderingContext()': 'false' },
  GlBufferSystem: { 'buffer.descriptor.usage & BufferUsage.STATIC': 'true' },
  generateProgram: {
    '!/^[ \\t]*#[ \\t]*version[ \\t]+300[ \\t]+es[ \\t]*$/m.test(program.vertex)': 'false',
  },
  extractAttributesFromGlProgram: { 'mapGlToVertexFormat(gl, attribData.type)': '"uint32"' },
  GlTextureSystem: {
    'source.mipLevelCount > 1': 'false',
    'this._renderer.context.extensions.anisotropicFiltering': 'null',
    '!this._renderer.context.supports.nonPowOf2wrapping && !source.isPowerOfTwo': 'false',
    'this._renderer.context.extensions': 'null',
    'glTexture.target === gl.TEXTURE_2D': 'true',
    'glTexture.target !== gl.TEXTURE_3D': 'true',
    'glTexture.target !== gl.TEXTURE_2D_ARRAY': 'true',
    'this._renderer.context.webGLVersion': '2',
  },
  glUploadImageResource: { 'webGLVersion === 2': 'true' },
  applyStyleParams: { '!firstCreation': 'true' },
  TextureSource: { 'resolveViewDimension(options)': '"2d"' },
  BufferImageSource: { 'options.depth ?? options.arrayLayerCount ?? 1': '1' },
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
    'if (this.webGLVersion === 1)',
    // These find nothing lacking in WebGL 2.
    'this.validateContext(',
    'validateContext(',
    // `multiplane/pixi` puts these back.
    'get isLost(',
    'ensureCanvasSize(',
    'forceContextLoss(',
    'colorBufferFloat:',
    '_GlContextSystem.defaultOptions =',
    'options = {',
  ],
  SystemRunner: ['contains(', 'removeAll(', 'destroy(', 'get empty('],
  GCManagedHash: ['item._gcLastUsed', 'this.name ='],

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
    'buffer.on("update", this.updateBuffer',
    'buffer.off("update", this.updateBuffer',
    'glBuffer.byteLength =',
    'gl.bufferData(target, glBuffer.byteLength',
    'if (buffer.descriptor.usage & BufferUsage.UNIFORM)',
    'buffer._gcLastUsed',
  ],
  GlBuffer: ['this.byteLength'],
  Buffer: [
    ...['set data(', 'get dataInt32(', 'get static(', 'set static(', 'setDataWithSize(', 'update('],
    ...['if (data instanceof Array)', 'size ??', 'mappedAtCreation', 'if (!this.destroyed)', 'this.emit("change"'],
    ...fields('_gcLastUsed', '_resourceType', '_resourceId', '_updateOffset', '_dataInt32', 'shrinkToFit'),
  ],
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
    ...fields('_gcLastUsed', '_layoutKey', 'topology'),
    'if (attribute instanceof Buffer',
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
    'geometry._gcLastUsed',
    ...fields('hasVao', 'hasInstance'),
  ],

  GlShaderSystem: [
    'GlShaderSystem.extension =',
    'updateUniformGroup(',
    'bindUniformBlock(',
    '_generateShaderSync(',
    'this._renderer.renderTarget.adaptor',
    'defaultSyncData.textureCount',
  ],
  // We set uniforms by their locations, and have no blocks.
  generateProgram: [
    'const transformFeedbackVaryings',
    'if (transformFeedbackVaryings)',
    'program._uniformBlockData =',
    'for (const name in program._uniformBlockData)',
    'value:',
  ],
  GlProgramData: fields('uniformGroups', 'uniformDirtyGroups'),
  getUniformData: ['const isArray', 'const type', 'type', 'isArray', 'value:', 'index:', 'size:'],
  extractAttributesFromGlProgram: ['if (sortAttributes)', 'stride:', 'offset:', 'instance:', 'start:'],

  GlStateSystem: [
    '_GlStateSystem.extension =',
    'onRenderTargetChange(',
    'get depthMaskEnabled(',
    'setPolygonOffset(',
    'static _checkPolygonOffset(',
    'this._updateCheck(_GlStateSystem._checkPolygonOffset',
    'renderer.renderTarget.onRenderTargetChange.add(',
    // We never cull, and resetState sets the winding.
    ...fields('_cullFace', '_frontFace', '_frontFaceDirty', '_glFrontFace', '_invertFrontFace'),
    'if (this._cullFace &&',
    'const faceMode',
    'if (this._glFrontFace',
    'this.polygonOffset',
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
    // All but blending stay off.
    ...['set offsets(', 'set depthTest(', 'set depthMask(', 'set polygonOffset(', 'state.depth'],
    ...fields('polygonOffset', 'depthMask'),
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
    'this._mapViewDimensionToGlTarget',
    'glTexture.target =',
    '_GlTextureSystem.uploadExtensions =',
    'if (location < 0',
    'if (!source || source.viewDimension',
    'const maxTextures',
    'source._gcLastUsed',
    ...fields('_useSeparateSamplers'),
    'let w =',
    'let h =',
    // No source changes its style.
    'source.on("styleChange"',
    'source.off("styleChange"',
    'onStyleChange(',
  ],
  mapFormatToGlInternalFormat: ['if (!(gl instanceof', 'if (extensions.srgb)'],
  applyStyleParams: ['if (mipmaps)', 'if (anisotropicExt', 'if (style.compare)'],
  glUploadBufferImageResource: ['const tempRects', 'if (target === GL_TARGETS.TEXTURE_3D', 'const texelCount', 'const isPartial', 'if (isPartial)'],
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
    ...fields('_resourceType', '_resourceId', '_batchTick', '_textureBindLocation', 'sampleCount', 'transient'),
    ...fields('storage', 'label', 'antialias', 'dimension', 'depth', 'arrayLayerCount', 'autoGenerateMipmaps'),
    ...fields('options', '_gcLastUsed', 'mipLevelCount', 'viewDimension'),
    ...['arrayLayerCount:', 'mipLevelCount:', 'autoGenerateMipmaps:', 'sampleCount:', 'antialias:'],
    // Its style is a plain field, and never changes.
    ...['get style(', 'set style(', '_onStyleChange(', 'if (this._style)', 'this._ownsStyle', 'this.emit("change"'],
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
    'destroy(',
    ...fields('_resourceType', 'destroyed', 'mipmapFilter'),
  ],
  BufferImageSource: ['BufferImageSource.extension =', 'if (!format)', 'update(', 'this._update', 'static test('],
  ImageSource: ['ImageSource.extension =', 'static test('],
};
