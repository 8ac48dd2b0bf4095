/** Colours are written `#rrggbb`. */
const channelsOf = (colour: string) => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));

function luminance(colour: string): number {
  const [red = 0, green = 0, blue = 0] = channelsOf(colour)
    .map((channel) => channel / 255)
    .map((share) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

const LEAST_CONTRAST = 4.5;

/** The colour, darkened only as far as text in it needs to meet WCAG AA on a light background. The hue stays. */
export function readableOn(background: string, colour: string): string {
  const lightest = (luminance(background) + 0.05) / LEAST_CONTRAST - 0.05;
  for (let percent = 100; percent > 0; percent--) {
    const channels = channelsOf(colour).map((channel) => Math.round((channel * percent) / 100));
    const shade = `#${Buffer.from(channels).toString('hex')}`;
    if (luminance(shade) <= lightest) return shade;
  }
  return '#000000';
}
