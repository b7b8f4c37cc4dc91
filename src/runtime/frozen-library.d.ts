/** Made by the build: from each path under src/python to its .mpy image, with one character for each byte. */
declare module "frozen-library" {
  const library: Map<string, string>;
  export default library;
}
