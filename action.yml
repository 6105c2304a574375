name: petrilint
description: Fail a change that makes a Petri net or a biological network worse
branding:
  icon: check-circle
  color: blue

inputs:
  since:
    description: >-
      The base revision. `auto` takes the target of a pull request or the commit before a push, and `none` checks
      everything. The checkout needs `fetch-depth: 0`.
    default: auto
  args:
    description: More arguments for `petrilint check`, separated by blanks, such as `--shard 1/4 models`
    default: ""
  sarif:
    description: Upload the findings to code scanning under this category. The job needs `security-events` access.
    default: ""
  artifact:
    description: The start of the name under which the HTML report is attached to the run. Empty for no such report.
    default: petrilint-report

outputs:
  status:
    description: 0 passed, 1 new findings, 2 could not run
    value: ${{ steps.check.outputs.status }}

runs:
  using: composite
  steps:
    - id: build
      name: Build petrilint, unless it is on the PATH
      shell: bash
      run: |
        command -v petrilint && exit
        as_root=$(command -v sudo || true)
        read -ra packages <<<"$("$GITHUB_ACTION_PATH/dev" packages)"
        $as_root apt-get update -qq
        $as_root apt-get install -y -qq --no-install-recommends "${packages[@]}"
        "$GITHUB_ACTION_PATH/dev" build
        echo "$GITHUB_ACTION_PATH/build" >>"$GITHUB_PATH"

    - id: check
      name: Check the models
      shell: bash
      env:
        SINCE: ${{ inputs.since }}
        ARGS: ${{ inputs.args }}
        SARIF: ${{ inputs.sarif }}
        ARTIFACT: ${{ inputs.artifact }}
        BEFORE: ${{ github.event.merge_group.base_sha || github.event.before }}
        DEFAULT_BRANCH: ${{ github.event.repository.default_branch }}
      run: |
        if [[ $SINCE == auto ]]; then
          if [[ $GITHUB_BASE_REF ]]; then
            SINCE=origin/$GITHUB_BASE_REF
          elif [[ $BEFORE == *[!0]* ]]; then
            SINCE=$BEFORE
            # After a forced push no branch leads to it.
            git cat-file -e "$SINCE" 2>/dev/null || git fetch --quiet origin "$SINCE" || true
          elif [[ $GITHUB_REF_NAME != "$DEFAULT_BRANCH" ]]; then
            SINCE=origin/$DEFAULT_BRANCH
          else
            SINCE=none
          fi
        fi
        read -rd '' -a options <<<"$ARGS" || true
        [[ $SINCE == none ]] || options=(--since "$SINCE" "${options[@]}")
        [[ -z $SARIF ]] || options=(--also "sarif=$RUNNER_TEMP/petrilint.sarif" "${options[@]}")
        [[ -z $ARTIFACT ]] || options=(--also "html=$RUNNER_TEMP/petrilint.html" "${options[@]}")
        status=0
        petrilint check --format github --also "markdown=$GITHUB_STEP_SUMMARY" "${options[@]}" || status=$?
        echo "status=$status" >>"$GITHUB_OUTPUT"

    # No two jobs of a run may use one name.
    - if: inputs.artifact != '' && steps.check.outputs.status != '2'
      uses: actions/upload-artifact@v4
      with:
        name: ${{ inputs.artifact }}-${{ github.job }}-${{ strategy.job-index }}
        path: ${{ runner.temp }}/petrilint.html
        overwrite: true

    - if: inputs.sarif != '' && steps.check.outputs.status != '2'
      uses: github/codeql-action/upload-sarif@v3
      with:
        sarif_file: ${{ runner.temp }}/petrilint.sarif
        category: ${{ inputs.sarif }}

    - id: verdict
      name: Pass or fail
      shell: bash
      env:
        STATUS: ${{ steps.check.outputs.status }}
      run: exit "$STATUS"
