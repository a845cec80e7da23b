import { afterEach, expect, test, vi } from "vitest";
import { keepEarlyInput } from "./early-input";

afterEach(() => void vi.unstubAllGlobals());

/** The fields as the server sends them, with the first choice checked. */
function form() {
  const field = (type: string, name: string, value: string, checked = false) => ({
    type,
    name,
    value,
    checked,
    isConnected: true,
    focus: vi.fn(),
  });
  return [field("radio", "pay", "all", true), field("radio", "pay", "part"), field("text", "amount", "")] as const;
}

test("a radio button that was chosen before hydration stays chosen and focused, and each keeps its value", () => {
  const [early, fresh] = [form(), form()];
  const page = Object.assign(new EventTarget(), { activeElement: early[1], querySelectorAll: () => early });
  vi.stubGlobal("document", page);
  const restore = keepEarlyInput();
  [early[0].checked, early[1].checked, early[2].value] = [false, true, "25"];

  for (const field of early) field.isConnected = false;
  page.querySelectorAll = () => fresh;
  restore();
  expect(fresh).toMatchObject([{ value: "all", checked: false }, { value: "part", checked: true }, { value: "25" }]);
  expect(fresh.map(({ focus }) => focus.mock.calls.length)).toEqual([0, 1, 0]);
});
