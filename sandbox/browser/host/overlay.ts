import type { Config, FrameEvent } from "../protocol";
import { Frame } from "./frame";

const MARGIN_PX = 12;

const BACKDROP_STYLE = {
  position: "fixed",
  inset: "0",
  width: "100%",
  height: "100%",
  maxWidth: "none",
  maxHeight: "none",
  margin: "0",
  padding: "0",
  border: "0",
  overflow: "hidden",
  background: "rgb(15 23 42 / 0.5)",
};

const PANEL_STYLE = {
  position: "absolute",
  left: "0",
  right: "0",
  margin: "0 auto",
  width: `min(400px, 100% - ${2 * MARGIN_PX}px)`,
  maxHeight: `calc(100% - ${2 * MARGIN_PX}px)`,
  borderRadius: "14px",
  background: "#fff",
  boxShadow: "0 24px 60px rgb(15 23 42 / 0.35)",
};

/** The middle of the part of `element` that is on screen. In a tall embedded frame, that is not its own middle. */
function visibleMiddle(element: Element): Promise<number> {
  return new Promise((resolve) => {
    const observer = new IntersectionObserver(([entry]) => {
      observer.disconnect();
      const shown = entry?.intersectionRect;
      resolve(shown?.height ? shown.top + shown.height / 2 : innerHeight / 2);
    });
    observer.observe(element);
  });
}

/** Shows a frame as a modal dialog until it reports that it has closed. Resolves to null if it cannot be loaded. */
export function showOverlay(title: string, config: Config): Promise<FrameEvent | null> {
  const opener = document.activeElement;
  const dialog = document.createElement("dialog");
  let middle = innerHeight / 2;

  return new Promise((resolve) => {
    const finish = (event: FrameEvent | null): void => {
      frame.remove();
      dialog.close();
      dialog.remove();
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
      resolve(event);
    };
    const place = (): void => {
      const height = frame.iframe.offsetHeight;
      const lowest = `100% - ${height + MARGIN_PX}px`;
      frame.iframe.style.top = `clamp(${MARGIN_PX}px, ${middle - height / 2}px, ${lowest})`;
    };
    const reveal = async (): Promise<void> => {
      frame.iframe.focus({ preventScroll: true });
      void frame.call("focus");
      middle = await visibleMiddle(dialog);
      place();
      frame.iframe.scrollIntoView({ block: "nearest" });
    };
    const frame = new Frame(title, config, {
      onHeight: place,
      onEvent: (event) => {
        if (event.name === "ready") void reveal();
        if (event.name === "sheet-closed" || event.name === "challenge-closed") finish(event);
      },
    });

    dialog.ariaLabel = title;
    dialog.addEventListener("cancel", (event) => {
      event.preventDefault();
      void frame.call("dismiss");
    });
    // Browsers close a dialog on a second Escape whatever the page says.
    dialog.addEventListener("close", () => void frame.call("dismiss"));
    Object.assign(dialog.style, BACKDROP_STYLE);
    Object.assign(frame.iframe.style, PANEL_STYLE);
    dialog.append(frame.iframe);
    document.body.append(dialog);
    dialog.showModal();
    void frame.loaded.then((loaded) => loaded || finish(null));
  });
}
