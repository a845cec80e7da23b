import type { ChangeEvent, ComponentProps, ReactNode } from "react";
import { AmountField } from "../ui/amount-field";
import { Button } from "../ui/button";
import { TextField } from "../ui/field";
import { useAutoFocus } from "../ui/hydration";
import { Select } from "../ui/select";
import type { TypedLine } from "./typed-lines";

const CATEGORIES: Record<TypedLine["category"], string> = {
  MEDICAL: "Medical",
  PRESCRIPTION: "Prescription",
  VISION: "Vision",
  DENTAL: "Dental",
  OTHER: "Other",
};

type FieldName = Exclude<keyof TypedLine, "key">;
type Bound = Pick<ComponentProps<typeof TextField>, "value" | "error" | "autoComplete"> & {
  onChange(event: ChangeEvent<{ value: string }>): void;
};

interface LineFieldsProps {
  line: TypedLine;
  number: number;
  errorOf: (name: FieldName) => string | undefined;
  onChange: (line: TypedLine) => void;
  onRemove: () => void;
}

/** One line of a bill. It takes the focus when it is added. */
export function LineFields({ line, number, errorOf, onChange, onRemove }: LineFieldsProps): ReactNode {
  const first = useAutoFocus<HTMLInputElement>();
  const bind = (name: FieldName): Bound => ({
    value: line[name],
    error: errorOf(name) && `Line ${number}: ${errorOf(name)}`,
    autoComplete: "off",
    onChange: (event) => onChange({ ...line, [name]: event.target.value }),
  });
  const isPrescription = line.category === "PRESCRIPTION";
  return (
    <fieldset className="relative min-w-0 border-t border-line pt-3">
      <legend className="float-left w-full font-semibold">Line {number}</legend>
      <div className="clear-both grid grid-cols-2 gap-3 pt-2 sm:grid-cols-6">
        <TextField ref={first} label="Item or service" className="col-span-2 sm:col-span-4" {...bind("description")} />
        <Select label="Category" className="sm:col-span-2" {...bind("category")}>
          {Object.entries(CATEGORIES).map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </Select>
        <AmountField label="Line total" className="sm:col-span-2" {...bind("amount")} />
        <AmountField
          label="Eligible part"
          placeholder={line.category === "OTHER" ? "None" : "All of it"}
          className="sm:col-span-2"
          {...bind("eligibleAmount")}
        />
        <TextField label="Quantity" inputMode="numeric" className="sm:col-span-2" {...bind("quantity")} />
        <TextField
          label={isPrescription ? "Fill date" : "Date of service"}
          placeholder="MM/DD/YYYY"
          className="sm:col-span-3"
          {...bind("serviceDate")}
        />
        <TextField
          label={isPrescription ? "Rx number" : "Claim number"}
          className="sm:col-span-3"
          {...bind("reference")}
        />
        <TextField label="Patient" className="sm:col-span-3" {...bind("patientName")} />
        <TextField label="Provider" className="sm:col-span-3" {...bind("provider")} />
      </div>
      <div className="absolute top-2 right-0">
        <Button variant="quiet" size="sm" aria-label={`Remove line ${number}`} onClick={onRemove}>
          Remove
        </Button>
      </div>
    </fieldset>
  );
}
