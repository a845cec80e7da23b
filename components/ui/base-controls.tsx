"use client";

/*
 * The unstyled controls that every screen uses in place of <button>, <input>, <select> and <textarea>.
 * The server's HTML shows before its script has loaded, when a click or typed text would be lost, so each control is
 * disabled until React has hydrated it. Each decides for itself, since a Suspense boundary hydrates after its parents.
 */
import { type ComponentProps, createContext, type ReactNode, use } from "react";
import { useHydrated } from "./hydration";

const InNativeForm = createContext(false);

/** A form that the browser posts by itself. It needs no script, so its controls, all uncontrolled, work at once. */
export function NativeForm(props: Omit<ComponentProps<"form">, "method" | "onSubmit"> & { action: string }): ReactNode {
  return (
    <InNativeForm value>
      <form {...props} method="post" />
    </InNativeForm>
  );
}

/** `app/globals.css` dims whatever has this attribute. */
const NOT_READY = { disabled: true, "data-not-ready": "" };

function useNotReadyProps(): typeof NOT_READY | null {
  return useHydrated() || use(InNativeForm) ? null : NOT_READY;
}

export function BaseButton(props: ComponentProps<"button">): ReactNode {
  return <button {...props} type={props.type ?? "button"} {...useNotReadyProps()} />;
}

export function BaseInput(props: ComponentProps<"input">): ReactNode {
  return <input {...props} {...useNotReadyProps()} />;
}

export function BaseSelect(props: ComponentProps<"select">): ReactNode {
  return <select {...props} {...useNotReadyProps()} />;
}

export function BaseTextArea(props: ComponentProps<"textarea">): ReactNode {
  return <textarea {...props} {...useNotReadyProps()} />;
}
