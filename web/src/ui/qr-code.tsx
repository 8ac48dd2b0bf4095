import { encode } from 'uqr';

interface Props {
  value: string;
  /** What it is, for those who cannot see it. */
  label: string;
  /** In pixels. */
  size?: number;
}

/** Scanners need this many light modules around a code. */
const QUIET_ZONE = 4;

/** Black on white, whatever the club's colour, so that every scanner reads it. */
export function QrCode({ value, label, size = 200 }: Props) {
  const { data, size: side } = encode(value, { ecc: 'M', border: QUIET_ZONE });
  const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg
      className="qr-code"
      role="img"
      aria-label={label}
      width={size}
      height={size}
      viewBox={`0 0 ${side} ${side}`}
      shapeRendering="crispEdges"
    >
      <rect width={side} height={side} fill="#fff" />
      <path d={modules.join('')} fill="#000" />
    </svg>
  );
}
