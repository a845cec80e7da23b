"use client";

import type { ReactNode } from "react";
import ErrorPage, { type ErrorProps } from "./error";
import "./globals.css";

export default function GlobalError({ error }: ErrorProps): ReactNode {
  return (
    <html lang="en">
      <body>
        <title>Tandem</title>
        <ErrorPage error={error} />
      </body>
    </html>
  );
}
