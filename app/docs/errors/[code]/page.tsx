import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ErrorPage } from "@/components/docs/errors";
import type { ProblemCode } from "@/server/platform/problems";
import { PROBLEM_CODES } from "@/server/rest/openapi/problems";
import { currentDocument } from "../../document";

interface Props {
  params: Promise<{ code: string }>;
}

async function codeOf({ params }: Props): Promise<ProblemCode> {
  const { code } = await params;
  return PROBLEM_CODES.find((known) => known === code) ?? notFound();
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  return { title: `${await codeOf(props)} · API errors` };
}

export default async function Page(props: Props): Promise<ReactNode> {
  return <ErrorPage code={await codeOf(props)} document={await currentDocument()} />;
}
