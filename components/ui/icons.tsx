import type { ReactNode } from "react";

/** Icons are decorative and take the colour of the text. `className` replaces the default size. */
export interface IconProps {
  className?: string;
}

/** Draws one path on a 24-unit grid. Use it for an icon that only one screen needs. */
export function Icon({ path, className = "size-5" }: IconProps & { path: string }): ReactNode {
  return (
    <svg
      viewBox="0 0 24 24"
      fill="none"
      stroke="currentColor"
      strokeWidth="1.8"
      strokeLinecap="round"
      strokeLinejoin="round"
      aria-hidden
      className={`shrink-0 ${className}`}
    >
      <path d={path} />
    </svg>
  );
}

const CIRCLE = "M3 12a9 9 0 1 0 18 0 9 9 0 0 0-18 0Z";

export const CheckIcon = (props: IconProps): ReactNode => <Icon {...props} path="m5 12.5 4.5 4.5L19 7.5" />;
export const CloseIcon = (props: IconProps): ReactNode => <Icon {...props} path="M6 6l12 12M18 6 6 18" />;
export const PlusIcon = (props: IconProps): ReactNode => <Icon {...props} path="M12 5v14M5 12h14" />;
export const ChevronDownIcon = (props: IconProps): ReactNode => <Icon {...props} path="m6 9 6 6 6-6" />;
export const ChevronRightIcon = (props: IconProps): ReactNode => <Icon {...props} path="m9 6 6 6-6 6" />;
export const ArrowLeftIcon = (props: IconProps): ReactNode => <Icon {...props} path="M19 12H5m6-6-6 6 6 6" />;
export const ArrowRightIcon = (props: IconProps): ReactNode => <Icon {...props} path="M5 12h14m-6-6 6 6-6 6" />;
export const InfoIcon = (props: IconProps): ReactNode => <Icon {...props} path={`${CIRCLE}M12 11v5m0-8v.01`} />;
export const ErrorIcon = (props: IconProps): ReactNode => <Icon {...props} path={`${CIRCLE}M12 7.5V13m0 3.5v.01`} />;
export const SuccessIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path={`${CIRCLE}M8 12.5l2.8 2.8L16 9.5`} />
);
export const ClockIcon = (props: IconProps): ReactNode => <Icon {...props} path={`${CIRCLE}M12 7v5l3.2 2`} />;
export const WarningIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M12 4 2.8 20h18.4L12 4Zm0 6v4.5m0 2.7v.01" />
);
export const LockIcon = (props: IconProps): ReactNode => (
  <Icon
    {...props}
    path="M6.5 10.5h11a1 1 0 0 1 1 1V19a1 1 0 0 1-1 1h-11a1 1 0 0 1-1-1v-7.5a1 1 0 0 1 1-1Zm2 0v-3a3.5 3.5 0 0 1 7 0v3"
  />
);
export const ShieldIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M12 3 5 5.8V12c0 4 2.8 7.2 7 9 4.2-1.8 7-5 7-9V5.8L12 3Zm-3 9 2.2 2.2L15 10" />
);
export const CardIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M5 5.5h14a2 2 0 0 1 2 2v9a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2v-9a2 2 0 0 1 2-2ZM3 10h18M7 15h3" />
);
export const TwoCardsIcon = (props: IconProps): ReactNode => (
  <Icon
    {...props}
    path="M4.5 9h11A1.5 1.5 0 0 1 17 10.5v7a1.5 1.5 0 0 1-1.5 1.5h-11A1.5 1.5 0 0 1 3 17.5v-7A1.5 1.5 0 0 1 4.5 9ZM3 13h14M7 6.5A1.5 1.5 0 0 1 8.5 5h11A1.5 1.5 0 0 1 21 6.5v7a1.5 1.5 0 0 1-1 1.4"
  />
);
export const BankIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M3.5 9 12 4l8.5 5h-17ZM6 12v5m4-5v5m4-5v5m4-5v5M4 20h16" />
);
export const HealthIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M9.5 4h5v5.5H20v5h-5.5V20h-5v-5.5H4v-5h5.5V4Z" />
);
export const BillIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M6 3.5h12v17l-3-1.8-3 1.8-3-1.8-3 1.8v-17ZM9.5 8.5h5m-5 4h5" />
);
export const PrinterIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7v-6Z" />
);
export const SearchIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M4 10.5a6.5 6.5 0 1 0 13 0 6.5 6.5 0 0 0-13 0ZM15.3 15.3 20 20" />
);
export const PencilIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="m4 20 1-4.5L16 4.5 19.5 8l-11 11L4 20ZM13.5 7l3.5 3.5" />
);
export const TrashIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M4.5 7h15M9.5 7V4h5v3M6.5 7l.8 13h9.4l.8-13M10 11v5m4-5v5" />
);
export const PhoneIcon = (props: IconProps): ReactNode => (
  <Icon
    {...props}
    path="M5 4h3.5l1.7 4.3-2.2 1.5a12 12 0 0 0 6.2 6.2l1.5-2.2L20 15.5V19a1 1 0 0 1-1 1A15.5 15.5 0 0 1 4 5a1 1 0 0 1 1-1Z"
  />
);
export const MailIcon = (props: IconProps): ReactNode => (
  <Icon
    {...props}
    path="M4.5 5.5h15A1.5 1.5 0 0 1 21 7v10a1.5 1.5 0 0 1-1.5 1.5h-15A1.5 1.5 0 0 1 3 17V7a1.5 1.5 0 0 1 1.5-1.5ZM3.5 7l8.5 6 8.5-6"
  />
);
export const MessageIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M5.5 4.5h13A1.5 1.5 0 0 1 20 6v9a1.5 1.5 0 0 1-1.5 1.5H9L4 20V6a1.5 1.5 0 0 1 1.5-1.5Z" />
);
export const UserIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M8 8a4 4 0 1 0 8 0 4 4 0 0 0-8 0ZM4.5 20a8 8 0 0 1 15 0" />
);
export const CopyIcon = (props: IconProps): ReactNode => <Icon {...props} path="M9 9h11v11H9V9ZM5.5 15H4V4h11v1.5" />;
export const DownloadIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M12 4v11m-4.5-4.5L12 15l4.5-4.5M5 19.5h14" />
);
export const ExternalIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M14 5h5v5m0-5-8 8M10 6H5v13h13v-5" />
);
export const RefreshIcon = (props: IconProps): ReactNode => (
  <Icon {...props} path="M19.5 13.5A7.7 7.7 0 1 1 18.5 8M19.5 4v4.5H15" />
);
