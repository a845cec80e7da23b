# For `npm run check:alerts`. Each rule is quiet at one time and fires at a later one. A series has a value a minute.
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - { series: 'up{job="tandem",instance="app:3000"}', values: 1x4 0x10 }
      - { series: 'up{job="other",instance="other:9100"}', values: 0x15 }
    alert_rule_test:
      - { alertname: TandemDown, eval_time: 6m }
      - alertname: TandemDown
        eval_time: 8m
        exp_alerts:
          - exp_labels: { severity: critical, job: tandem, instance: "app:3000" }
            exp_annotations:
              summary: "Prometheus cannot scrape app:3000"
              runbook: docs/runbook.md#a-process-is-down

  - interval: 1m
    input_series:
      - { series: 'tandem_database_up{instance="a"}', values: 1x4 0x10 }
      - { series: 'tandem_database_up{instance="b"}', values: 1x15 }
    alert_rule_test:
      - { alertname: TandemDatabaseDown, eval_time: 5m }
      - alertname: TandemDatabaseDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: "Tandem cannot read its database"
              runbook: docs/runbook.md#the-database-is-away

  - interval: 1m
    input_series:
      - { series: 'tandem_database_writable{instance="a"}', values: 1x4 0x10 }
      - { series: 'tandem_database_up{instance="a"}', values: 1x9 0x5 }
    alert_rule_test:
      - { alertname: TandemDatabaseReadOnly, eval_time: 5m }
      - alertname: TandemDatabaseReadOnly
        eval_time: 7m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: "Tandem cannot write to its database"
              runbook: docs/runbook.md#the-database-is-read-only
      - { alertname: TandemDatabaseReadOnly, eval_time: 12m }

  - interval: 1m
    input_series:
      - { series: 'tandem_workers{instance="a"}', values: 1 0 1 1 1 0x10 }
      - { series: 'tandem_workers{instance="b"}', values: 1 0 1 1 1 0x10 }
    alert_rule_test:
      - { alertname: TandemNoWorker, eval_time: 4m }
      - alertname: TandemNoWorker
        eval_time: 8m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: "No worker is running"
              runbook: docs/runbook.md#no-worker-is-running

  - interval: 1m
    input_series:
      - { series: 'tandem_http_server_errors_total{door="api"}', values: 0 1x10 1+3x10 }
      - { series: 'tandem_http_server_errors_total{door="probes"}', values: 0+6x22 }
    alert_rule_test:
      - { alertname: TandemServerErrors, eval_time: 10m }
      - alertname: TandemServerErrors
        eval_time: 17m
        exp_alerts:
          - exp_labels: { severity: critical, door: api }
            exp_annotations:
              summary: "Requests to the api paths are getting 5xx replies"
              runbook: docs/runbook.md#requests-get-5xx-replies

  - interval: 1m
    input_series:
      - { series: 'tandem_attention_items{group="setupFaults"}', values: 0x4 1x5 }
      - { series: 'tandem_attention_items{group="differences"}', values: 3x10 }
    alert_rule_test:
      - { alertname: TandemSetupFault, eval_time: 4m }
      - alertname: TandemSetupFault
        eval_time: 5m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: "A service refuses Tandem's key, account or settings"
              runbook: docs/runbook.md#a-set-up-fault

  - interval: 1m
    input_series:
      - { series: 'tandem_processor_call_seconds_count{outcome="unknown"}', values: 0+1x15 15+50x15 }
      - { series: 'tandem_processor_call_seconds_count{outcome="answered"}', values: 0+50x31 }
    alert_rule_test:
      - { alertname: TandemProcessorOutage, eval_time: 15m }
      - alertname: TandemProcessorOutage
        eval_time: 28m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: "Over a fifth of the calls to Stripe get no answer"
              runbook: docs/runbook.md#stripe-is-not-answering

  - interval: 1m
    input_series:
      - { series: "tandem_oldest_unfinished_payment_seconds", values: 60x9 60+60x10 }
    alert_rule_test:
      - { alertname: TandemPaymentStuck, eval_time: 12m }
      - alertname: TandemPaymentStuck
        eval_time: 18m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: "A payment has waited over two minutes for its outcome"
              runbook: docs/runbook.md#an-outcome-is-unknown

  - interval: 1m
    input_series:
      - { series: 'tandem_attention_items{group="failingUndos"}', values: 1x20 }
      - { series: 'tandem_attention_items{group="differences"}', values: 1x20 }
    alert_rule_test:
      - { alertname: TandemMoneyNeedsAttention, eval_time: 14m }
      - alertname: TandemMoneyNeedsAttention
        eval_time: 16m
        exp_alerts:
          - exp_labels: { severity: critical, group: failingUndos }
            exp_annotations:
              summary: "Money is unaccounted for: failingUndos"
              runbook: docs/runbook.md#an-outcome-is-unknown

  - interval: 1m
    input_series:
      - { series: 'tandem_attention_items{group="failingUndos"}', values: 1x70 }
      - { series: 'tandem_attention_items{group="differences"}', values: 1x70 }
    alert_rule_test:
      - { alertname: TandemItemsNeedAttention, eval_time: 59m }
      - alertname: TandemItemsNeedAttention
        eval_time: 61m
        exp_alerts:
          - exp_labels: { severity: warning, group: differences }
            exp_annotations:
              summary: "Items wait under Needs attention: differences"
              runbook: docs/runbook.md#items-need-attention

  - interval: 1m
    input_series:
      - { series: 'tandem_processor_events_rejected_total{reason="WRONG_SIGNATURE"}', values: 0x4 1x10 }
      - { series: 'tandem_processor_events_rejected_total{reason="TOO_OLD"}', values: 7x15 }
    alert_rule_test:
      - { alertname: TandemEventsRejected, eval_time: 4m }
      - alertname: TandemEventsRejected
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: warning, reason: WRONG_SIGNATURE }
            exp_annotations:
              summary: "Events from Stripe are rejected: WRONG_SIGNATURE"
              runbook: docs/runbook.md#events-are-rejected

  - interval: 1m
    input_series:
      - { series: "tandem_processor_event_backlog", values: 500x9 0 500x20 }
    alert_rule_test:
      - { alertname: TandemEventBacklog, eval_time: 20m }
      - alertname: TandemEventBacklog
        eval_time: 27m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: "Workers are behind with Stripe's events"
              runbook: docs/runbook.md#work-is-piling-up

  - interval: 1m
    input_series:
      - { series: "tandem_webhook_backlog", values: 900x39 1100x40 }
    alert_rule_test:
      - { alertname: TandemWebhookBacklog, eval_time: 60m }
      - alertname: TandemWebhookBacklog
        eval_time: 71m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: "Over 1,000 webhooks are waiting"
              runbook: docs/runbook.md#work-is-piling-up

  - interval: 1m
    input_series:
      - { series: "tandem_message_backlog", values: 90x39 110x40 }
    alert_rule_test:
      - { alertname: TandemMessageBacklog, eval_time: 60m }
      - alertname: TandemMessageBacklog
        eval_time: 71m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: "Over 100 texts and e-mails are waiting"
              runbook: docs/runbook.md#work-is-piling-up

  - interval: 1m
    input_series:
      - { series: "tandem_dead_webhooks", values: 0x4 2x5 }
    alert_rule_test:
      - { alertname: TandemDeadWebhooks, eval_time: 4m }
      - alertname: TandemDeadWebhooks
        eval_time: 5m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: "A merchant has not heard of some outcomes"
              runbook: docs/runbook.md#webhooks-are-dead

  - interval: 1m
    input_series:
      - { series: 'tandem_failed_messages{channel="TEXT",status="FAILED",instance="a"}', values: 0+1x10 }
      - { series: 'tandem_failed_messages{channel="TEXT",status="FAILED",instance="b"}', values: 0+1x10 }
      - { series: 'tandem_failed_messages{channel="TEXT",status="UNKNOWN",instance="a"}', values: 1x10 }
    alert_rule_test:
      - { alertname: TandemMessagesFailing, eval_time: 3m }
      - alertname: TandemMessagesFailing
        eval_time: 4m
        exp_alerts:
          - exp_labels: { severity: warning, channel: TEXT }
            exp_annotations:
              summary: "Five or more TEXT messages have failed within an hour"
              runbook: docs/runbook.md#messages-are-failing

  - interval: 1m
    input_series:
      - { series: "tandem_last_reconciliation_timestamp_seconds", values: 0x2940 }
    alert_rule_test:
      - { alertname: TandemReconciliationOverdue, eval_time: 48h }
      - alertname: TandemReconciliationOverdue
        eval_time: 49h
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: "No daily reconciliation has been completed for two days"
              runbook: docs/runbook.md#reconciliation-is-overdue

  - interval: 1m
    input_series:
      - { series: "tandem_last_balance_read_timestamp_seconds", values: 0x1500 }
    alert_rule_test:
      - { alertname: TandemPayoutsNotRead, eval_time: 24h }
      - alertname: TandemPayoutsNotRead
        eval_time: 25h
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: "Fees and payouts have not been read for a day"
              runbook: docs/runbook.md#payouts-are-not-read
