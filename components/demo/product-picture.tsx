import type { ReactNode } from "react";
import type { ProductId } from "@/server/demo/catalog";

const PICTURES: Record<ProductId, ReactNode> = {
  inhaler: (
    <>
      <rect width="64" height="64" fill="#e3f0fb" />
      <rect x="24" y="11" width="11" height="12" rx="2.5" fill="#b4c2d0" />
      <path d="M21 21a2 2 0 0 1 2-2h13a2 2 0 0 1 2 2v17h5v14H29a8 8 0 0 1-8-8Z" fill="#3c82c4" />
      <rect x="42" y="37" width="7" height="16" rx="2.5" fill="#1f568c" />
      <rect x="25" y="25" width="9" height="10" rx="1.5" fill="#fff" />
    </>
  ),
  glasses: (
    <>
      <rect width="64" height="64" fill="#fbf0dc" />
      <g fill="none" stroke="#7a4a21" strokeWidth="2.6" strokeLinecap="round">
        <circle cx="20" cy="37" r="9" fill="#fff" />
        <circle cx="44" cy="37" r="9" fill="#fff" />
        <path d="M29 36q3-3 6 0M11 35l5-14q1-3 5-2m32 16-5-14q-1-3-5-2" />
      </g>
    </>
  ),
  firstAid: (
    <>
      <rect width="64" height="64" fill="#e4f3e8" />
      <rect x="25" y="15" width="14" height="10" rx="3" fill="none" stroke="#1f5d3a" strokeWidth="2.6" />
      <rect x="13" y="21" width="38" height="28" rx="5" fill="#35905b" />
      <path d="M32 28v14m-7-7h14" stroke="#fff" strokeWidth="5" />
    </>
  ),
  handCream: (
    <>
      <rect width="64" height="64" fill="#fbe9e6" />
      <path d="M20 12h24l-5 33H25Z" fill="#fff" />
      <path d="M20 11h24v4H20Z" fill="#e3b4a8" />
      <rect x="25" y="45" width="14" height="8" rx="2" fill="#b9604b" />
      <path d="M32 22q5 6 5 9a5 5 0 0 1-10 0q0-3 5-9Z" fill="#e9a93c" />
    </>
  ),
};

export function ProductPicture({ id }: { id: ProductId }): ReactNode {
  return (
    <svg viewBox="0 0 64 64" aria-hidden className="size-14 shrink-0 rounded-card sm:size-16">
      {PICTURES[id]}
    </svg>
  );
}
