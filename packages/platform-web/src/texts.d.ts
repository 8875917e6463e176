/** A file as a string: see scripts/text-import.js. */
declare module "*?text" {
  const text: string;
  export default text;
}
