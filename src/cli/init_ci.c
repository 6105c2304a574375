/* The GitHub workflow and the GitLab job. Each builds petrilint from the repository that a variable names. */
#include "base/file.h"
#include "cli/init.h"

#define GITLAB_JOB ".gitlab/petrilint.yml"
#define GITLAB_MAIN ".gitlab-ci.yml"

static const char github_workflow[] =
    "# Set the variable PETRILINT_REPOSITORY to the OWNER/NAME of petrilint's source, and PETRILINT_REF to pin it.\n"
    "name: petrilint\n"
    "on: [push, pull_request, merge_group]\n"
    "permissions:\n"
    "  contents: read\n"
    "jobs:\n"
    "  petrilint:\n"
    "    if: github.event_name != 'push' || github.ref_name == github.event.repository.default_branch\n"
    "    runs-on: ubuntu-latest\n"
    "    steps:\n"
    "      - if: vars.PETRILINT_REPOSITORY == ''\n"
    "        run: echo 'Set the repository variable PETRILINT_REPOSITORY.' && exit 2\n"
    "      - uses: actions/checkout@v4\n"
    "        with:\n"
    "          fetch-depth: 0\n"
    "          lfs: true\n"
    "      - uses: actions/checkout@v4\n"
    "        with:\n"
    "          repository: ${{ vars.PETRILINT_REPOSITORY }}\n"
    "          ref: ${{ vars.PETRILINT_REF }}\n"
    "          path: .petrilint-source\n"
    "      - uses: ./.petrilint-source\n";

static const char gitlab_job[] =
    "# Set the variable PETRILINT_URL to the address of petrilint's source, and PETRILINT_REF to pin it.\n"
    "petrilint:\n"
    "  image: debian:12\n"
    "  variables:\n"
    "    GIT_DEPTH: 0\n"
    "  rules:\n"
    "    - if: $CI_PIPELINE_SOURCE == \"merge_request_event\"\n"
    "    - if: $CI_PIPELINE_SOURCE == \"push\" && $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH\n"
    "  before_script:\n"
    "    - apt-get update -qq && apt-get install -y -qq git ca-certificates\n"
    "    - git clone \"${PETRILINT_URL:?set it in the CI/CD settings}\" /tmp/petrilint\n"
    "    - git -C /tmp/petrilint checkout \"${PETRILINT_REF:-HEAD}\"\n"
    "    - /tmp/petrilint/dev build\n"
    "    - export PATH=\"/tmp/petrilint/build:$PATH\"\n"
    "  script:\n"
    "    - git config --global --add safe.directory \"$CI_PROJECT_DIR\"\n"
    "    - base=${CI_MERGE_REQUEST_DIFF_BASE_SHA:-$CI_COMMIT_BEFORE_SHA}\n"
    "    # A first push has a base of zeros.\n"
    "    - case $base in *[!0]*) set -- --since \"$base\" ;; *) set -- ;; esac\n"
    "    - petrilint check \"$@\" --also gitlab=petrilint-quality.json --also junit=petrilint-junit.xml\n"
    "      --also html=petrilint-report.html\n"
    "  artifacts:\n"
    "    when: always\n"
    "    expose_as: petrilint report\n"
    "    paths: [petrilint-report.html]\n"
    "    reports:\n"
    "      codequality: petrilint-quality.json\n"
    "      junit: petrilint-junit.xml\n";

bool setup_github(Setup *setup)
{
    return setup_create(setup, ".github/workflows/petrilint.yml", github_workflow, 0);
}

bool setup_gitlab(Setup *setup)
{
    if (!setup_create(setup, GITLAB_JOB, gitlab_job, 0))
        return false;
    const char *pipeline = setup_read(setup, GITLAB_MAIN);
    if (!file_exists(setup_path(setup, GITLAB_MAIN)) || (pipeline && strstr(pipeline, GITLAB_JOB)))
        return setup_create(setup, GITLAB_MAIN, "include:\n  - local: " GITLAB_JOB "\n", 0);
    setup_leave_to_user(setup, GITLAB_MAIN, "add `- local: " GITLAB_JOB "` under `include:`");
    return true;
}
