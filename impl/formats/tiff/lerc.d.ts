declare module 'lerc' {
  const Lerc: {
    decode(input: ArrayBuffer): { pixels: (Uint8Array | Float32Array)[]; mask: Uint8Array | null };
  };
  export default Lerc;
}
