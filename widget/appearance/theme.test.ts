import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { contrast, parseColour, toHex } from "./colour";
import { themeOf, themeRules } from "./theme";

const BASE = "https://pay.example";
const ratio = (one, other) => contrast(parseColour(one)!, parseColour(other)!);

describe("a merchant's theme", () => {
  it("uses the values as given when they are readable", () => {
    const appearance = {
      palette: { primary: { main: "#639", contrastText: "#ffe" }, secondary: { main: "#fd9" } },
      font: { fontFamily: "'Open Sans', serif" },
      border: { buttonBorderRadius: 24, alertBoxBorderRadius: 0 },
      height: { button: "2.5rem" },
      merchantLogo: "https://shop.example/logo.png",
    };
    expect(themeOf(appearance, BASE)).toEqual({
      brand: "#663399",
      onBrand: "#ffffee",
      accent: "#663399",
      fontFamily: expect.stringMatching(/^"Open Sans", serif, system-ui/),
      secondary: "#ffdd99",
      onSecondary: "#17212b",
      buttonRadius: "24px",
      buttonHeight: "2.5rem",
      alertRadius: "0px",
      logo: "https://shop.example/logo.png",
    });
  });

  it("keeps buttons and links readable with any two colours", () => {
    const colour = fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255)).map(toHex);
    fc.assert(
      fc.property(colour, colour, (main, contrastText) => {
        const theme = themeOf(
          { palette: { primary: { main, contrastText }, secondary: { main, contrastText } } },
          BASE,
        );
        expect(theme.brand).toBe(main);
        expect(ratio(theme.onBrand, main)).toBeGreaterThanOrEqual(4.5);
        expect(ratio(theme.onSecondary, main)).toBeGreaterThanOrEqual(4.5);
        expect(ratio(theme.accent, "#f6f8fa")).toBeGreaterThanOrEqual(4.5);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("drops a value that is not a colour, a font name or a length", () => {
    const text = "red}</style><b>";
    const appearance = {
      palette: { primary: { main: text }, secondary: { main: text } },
      font: { fontFamily: text },
      border: { buttonBorderRadius: text, alertBoxBorderRadius: text },
      height: { button: text },
    };
    expect(themeRules(themeOf(appearance, BASE))).toBe(themeRules(themeOf(null, BASE)));
  });

  it("leaves out a logo that is hidden, or that a secure page cannot load", () => {
    expect(
      themeOf({ merchantLogo: "https://a.example/l.png", visibility: { headerLogo: false } }, BASE).logo,
    ).toBeNull();
    expect(themeOf({ merchantLogo: "http://a.example/l.png" }, BASE).logo).toBe("initial");
  });
});
