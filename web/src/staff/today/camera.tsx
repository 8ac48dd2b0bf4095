import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { Banner } from '../../ui/banner.tsx';
import { useTodayWording } from './wording.ts';

const LOOK_EVERY_MS = 200;

/** Reads frames until one has a QR code. The decoder is fetched only now. */
async function watch(video: HTMLVideoElement, signal: AbortSignal): Promise<string | null> {
  const { default: decode } = await import('qr/decode.js');
  const stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode: 'environment' } });
  const canvas = document.createElement('canvas');
  const frame = canvas.getContext('2d', { willReadFrequently: true });
  try {
    video.srcObject = stream;
    while (frame && !signal.aborted) {
      await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY_MS));
      if (signal.aborted || video.videoWidth === 0) continue;
      Object.assign(canvas, { width: video.videoWidth, height: video.videoHeight });
      frame.drawImage(video, 0, 0);
      try {
        return decode(frame.getImageData(0, 0, canvas.width, canvas.height));
      } catch {
        // Most frames have no code in them.
      }
    }
    return null;
  } finally {
    for (const track of stream.getTracks()) track.stop();
  }
}

export function Camera({ onCode }: { onCode(code: string): void }) {
  const t = useTodayWording();
  const video = useRef<HTMLVideoElement>(null);
  const [failed, setFailed] = useState(false);
  const found = useEffectEvent(onCode);
  useEffect(() => {
    const closing = new AbortController();
    if (video.current)
      watch(video.current, closing.signal).then(
        (code) => code && found(code),
        () => setFailed(true),
      );
    return () => closing.abort();
  }, []);
  if (failed) return <Banner tone="danger">{t.noCamera}</Banner>;
  return (
    <>
      <p>{t.cameraAdvice}</p>
      <video ref={video} className="viewfinder" autoPlay muted playsInline />
    </>
  );
}
