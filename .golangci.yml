version: "2"

run:
  build-tags: [toy]
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    # Imports run one way; docs/architecture.md draws it. Go's own rule keeps each internal folder private.
    depguard:
      rules:
        leaves:
          files: ["${base-path}/internal/**"]
          list-mode: lax
          allow: [github.com/escala-sched/escala/internal]
          deny: [{pkg: github.com/escala-sched/escala, desc: a shared leaf imports only other leaves}]
        tools:
          files: ["${base-path}/tools/**"]
          list-mode: lax
          allow: [github.com/escala-sched/escala/internal, github.com/escala-sched/escala/solvers/shop]
          deny: [{pkg: github.com/escala-sched/escala, desc: a tool imports only the shared leaves and the vocabulary}]
        vocabulary:
          files: ["${base-path}/solvers/shop/*.go", "!$test"]
          list-mode: lax
          allow:
            - github.com/escala-sched/escala/internal/calendar
            - github.com/escala-sched/escala/internal/fixedpoint
            - github.com/escala-sched/escala/internal/textformat
          deny: [{pkg: github.com/escala-sched/escala, desc: the vocabulary stands below everything}]
        solvers:
          files: ["${base-path}/solvers/**"]
          list-mode: lax
          allow: [github.com/escala-sched/escala/internal, github.com/escala-sched/escala/solvers]
          deny: [{pkg: github.com/escala-sched/escala, desc: the solvers know no front end}]
        machinery:
          files: ["${base-path}/solvers/internal/**", "!${base-path}/solvers/internal/problems/**"]
          list-mode: lax
          deny: [{pkg: github.com/escala-sched/escala/solvers/internal/problems, desc: shared machinery knows no problem}]
        classroom:
          files: ["${base-path}/classroom/**"]
          list-mode: lax
          allow: [github.com/escala-sched/escala/internal, github.com/escala-sched/escala/solvers, github.com/escala-sched/escala/classroom]
          deny: [{pkg: github.com/escala-sched/escala, desc: the classroom stands below the page and the command line}]
        api:
          files: ["${base-path}/api/**", "!$test"]
          list-mode: lax
          allow: [github.com/escala-sched/escala/api, github.com/escala-sched/escala/internal, github.com/escala-sched/escala/solvers, github.com/escala-sched/escala/ui/gantt]
          deny: [{pkg: github.com/escala-sched/escala, desc: of the page the API knows only the chart}]
        page:
          files: ["${base-path}/ui/**"]
          list-mode: lax
          deny: [{pkg: github.com/escala-sched/escala/api, desc: the page needs no server}]
    misspell:
      locale: UK
      # Comments only: strings hold the American keywords of CSS, SVG and HTTP.
      mode: restricted
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    generated: strict

formatters:
  enable:
    - gofmt
  exclusions:
    generated: strict

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
