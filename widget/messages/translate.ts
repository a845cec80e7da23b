import type { en } from "./en";

export type MessageKey = keyof typeof en;
export type Messages = Record<MessageKey, string>;

type Placeholders<Text> = Text extends `${string}{${infer Name}}${infer Rest}` ? Name | Placeholders<Rest> : never;
type Values<Key extends MessageKey> = [Placeholders<(typeof en)[Key]>] extends [never]
  ? []
  : [values: Record<Placeholders<(typeof en)[Key]>, string | number>];

/** The keys of messages that have no placeholder. */
export type PlainKey = { [Key in MessageKey]: Values<Key> extends [] ? Key : never }[MessageKey];

/** Gives a message with its placeholders filled. Leaving one out fails the type check. */
export type Translate = <Key extends MessageKey>(key: Key, ...values: Values<Key>) => string;

export function translator(messages: Messages): Translate {
  return (key, ...[values]) =>
    messages[key].replace(/\{(\w+)\}/g, (_, name: string) => String((values as Record<string, unknown>)[name]));
}
