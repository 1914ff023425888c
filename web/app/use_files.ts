// Opening a file, by the button or by dropping it anywhere on the page.
import { useLayoutEffect, useState } from "preact/hooks";
import { type Engine, sentenceOf } from "../engine/engine";
import { looksLikeTrace, type Reading, readUserFile, sourceOfFile, type UserFile } from "./open_file";
import type { Session } from "./use_session";

export interface Remedy {
  label: string;
  apply(): void;
}

const CODE_PAGES = ["windows-1252", "windows-1254", "euc-kr"];

export function useFiles(engine: Engine, session: Session) {
  const [failure, setFailure] = useState<{ message: string; remedies: Remedy[]; over: Session["source"] }>();
  const [isDragging, setDragging] = useState(false);
  const fail = (message: string, remedies: Remedy[] = []) =>
    setFailure({ message, remedies, over: session.source });

  const read = (file: UserFile, reading: Reading) => {
    const again = (label: string, how: Reading) => ({ label, apply: () => read(file, how) });
    try {
      session.show(sourceOfFile(engine, file, session.source.setup, reading), { time: 0, stage: 0 });
    } catch (error) {
      const message = sentenceOf(error);
      const [notUnicode, advice] = message.split("; name its code page");
      if (advice !== undefined) {
        const codePages = CODE_PAGES.map((encoding) =>
          again(`Read as ${encoding}`, { as: "input", encoding }),
        );
        fail(`${notUnicode}.`, [again("Read as bytes", { as: "bytes" }), ...codePages]);
      } else {
        const couldBeInput = engine.isLive && !reading.as && looksLikeTrace(file);
        fail(message, couldBeInput ? [again("Compress it instead", { as: "input" })] : []);
      }
    }
  };
  const open = (file: File) =>
    readUserFile(file).then(
      (contents) => read(contents, {}),
      (error) => fail(sentenceOf(error)),
    );

  useLayoutEffect(() => {
    const ended = new AbortController();
    const onFiles = (type: "dragover" | "dragleave" | "drop") => {
      const handle = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        setDragging(type === "dragover");
        const file = event.dataTransfer.files[0];
        if (type === "drop" && file) open(file);
      };
      addEventListener(type, handle, { signal: ended.signal });
    };
    onFiles("dragover");
    onFiles("dragleave");
    onFiles("drop");
    return () => ended.abort();
  }, [session.source]);

  return { open, isDragging, failure: failure?.over === session.source ? failure : undefined };
}
