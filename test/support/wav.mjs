/** Returns a 16-bit WAV of `ms` milliseconds. `sample` gives -1..1 for a time in milliseconds and a channel. */
export function wav(ms, sample = () => 0, { rate = 8000, channels = 1 } = {}) {
  const count = Math.round((ms * rate) / 1000) * channels;
  const bytes = new Uint8Array(44 + count * 2);
  const view = new DataView(bytes.buffer);
  const encoder = new TextEncoder();
  bytes.set(encoder.encode('RIFF....WAVEfmt '));
  view.setUint32(4, bytes.length - 8, true);
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true);
  view.setUint16(22, channels, true);
  view.setUint32(24, rate, true);
  view.setUint32(28, rate * channels * 2, true);
  view.setUint16(32, channels * 2, true);
  view.setUint16(34, 16, true);
  bytes.set(encoder.encode('data'), 36);
  view.setUint32(40, count * 2, true);
  for (let i = 0; i < count; i++) {
    const value = sample((Math.floor(i / channels) * 1000) / rate, i % channels);
    view.setInt16(44 + i * 2, Math.round(value * 32767), true);
  }
  return bytes;
}
