self.onmessage = ({ data }: MessageEvent<string>): void => self.postMessage(JSON.stringify(JSON.parse(data), null, 2));
