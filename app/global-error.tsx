"use client";

import type { ReactNode } from "react";
import ErrorPage from "./error";
import "./globals.css";

export default function GlobalError(): ReactNode {
  return (
    <html lang="en">
      <body>
        <title>Tandem</title>
        <ErrorPage />
      </body>
    </html>
  );
}
