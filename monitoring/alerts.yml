# Prometheus alert rules for Tandem. Each `runbook` is a section of the package's docs/runbook.md.
# Every process reports the same database gauges, so the rules take their max. Counters are summed.
groups:
  - name: tandem
    rules:
      - alert: TandemDown
        expr: up{job=~"tandem.*"} == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "Prometheus cannot scrape {{ $labels.instance }}"
          runbook: docs/runbook.md#a-process-is-down

      - alert: TandemDatabaseDown
        expr: min(tandem_database_up) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "Tandem cannot read its database"
          runbook: docs/runbook.md#the-database-is-away

      - alert: TandemDatabaseReadOnly
        expr: min(tandem_database_writable) == 0 and min(tandem_database_up) == 1
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "Tandem cannot write to its database"
          runbook: docs/runbook.md#the-database-is-read-only

      - alert: TandemNoWorker
        expr: max(tandem_workers) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "No worker is running"
          runbook: docs/runbook.md#no-worker-is-running

      - alert: TandemServerErrors
        expr: sum by (door) (increase(tandem_http_server_errors_total{door!="probes"}[10m])) > 5
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "Requests to the {{ $labels.door }} paths are getting 5xx replies"
          runbook: docs/runbook.md#requests-get-5xx-replies

      - alert: TandemSetupFault
        expr: max(tandem_attention_items{group="setupFaults"}) > 0
        labels: { severity: critical }
        annotations:
          summary: "A service refuses Tandem's key, account or settings"
          runbook: docs/runbook.md#a-set-up-fault

      - alert: TandemProcessorOutage
        expr: |
          sum(rate(tandem_processor_call_seconds_count{outcome="unknown"}[5m]))
            / sum(rate(tandem_processor_call_seconds_count[5m])) > 0.2
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "Over a fifth of the calls to Stripe get no answer"
          runbook: docs/runbook.md#stripe-is-not-answering

      - alert: TandemPaymentStuck
        expr: max(tandem_oldest_unfinished_payment_seconds) > 120
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "A payment has waited over two minutes for its outcome"
          runbook: docs/runbook.md#an-outcome-is-unknown

      - alert: TandemMoneyNeedsAttention
        expr: max by (group) (tandem_attention_items{group=~"failingUndos|unknownPayments|unknownRefunds"}) > 0
        for: 15m
        labels: { severity: critical }
        annotations:
          summary: "Money is unaccounted for: {{ $labels.group }}"
          runbook: docs/runbook.md#an-outcome-is-unknown

      - alert: TandemItemsNeedAttention
        expr: |
          max by (group) (
            tandem_attention_items{group!~"setupFaults|failingUndos|unknownPayments|unknownRefunds|deadWebhooks"}
          ) > 0
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "Items wait under Needs attention: {{ $labels.group }}"
          runbook: docs/runbook.md#items-need-attention

      - alert: TandemEventsRejected
        expr: sum by (reason) (increase(tandem_processor_events_rejected_total[1h])) > 0
        labels: { severity: warning }
        annotations:
          summary: "Events from Stripe are rejected: {{ $labels.reason }}"
          runbook: docs/runbook.md#events-are-rejected

      - alert: TandemEventBacklog
        expr: max(tandem_processor_event_backlog) > 100
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "Workers are behind with Stripe's events"
          runbook: docs/runbook.md#work-is-piling-up

      - alert: TandemWebhookBacklog
        expr: max(tandem_webhook_backlog) > 1000
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: "Over 1,000 webhooks are waiting"
          runbook: docs/runbook.md#work-is-piling-up

      - alert: TandemMessageBacklog
        expr: max(tandem_message_backlog) > 100
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: "Over 100 texts and e-mails are waiting"
          runbook: docs/runbook.md#work-is-piling-up

      - alert: TandemDeadWebhooks
        expr: max(tandem_dead_webhooks) > 0
        labels: { severity: warning }
        annotations:
          summary: "A merchant has not heard of some outcomes"
          runbook: docs/runbook.md#webhooks-are-dead

      - alert: TandemMessagesFailing
        expr: sum by (channel) (max by (channel, status) (tandem_failed_messages)) >= 5
        labels: { severity: warning }
        annotations:
          summary: "Five or more {{ $labels.channel }} messages have failed within an hour"
          runbook: docs/runbook.md#messages-are-failing

      - alert: TandemPayoutsNotRead
        expr: time() - max(tandem_last_balance_read_timestamp_seconds) > 86400
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "Fees and payouts have not been read for a day"
          runbook: docs/runbook.md#payouts-are-not-read

      - alert: TandemReconciliationOverdue
        expr: time() - max(tandem_last_reconciliation_timestamp_seconds) > 2 * 86400
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "No daily reconciliation has been completed for two days"
          runbook: docs/runbook.md#reconciliation-is-overdue
