#include "cli/help.h"

#include <string.h>

static const char OPENING[] = "# bash completion for laycan\n_laycan()\n{\n"
                              "    local word=${COMP_WORDS[COMP_CWORD]} options='' choices=''\n"
                              "    local before=${COMP_WORDS[COMP_CWORD - 1]}\n"
                              "    case ${COMP_WORDS[1]} in\n";

/* An empty reply lets bash offer file names. */
static const char CLOSING[] = "    if [[ -z $choices && $word == -* ]]; then choices=$options; fi\n"
                              "    mapfile -t COMPREPLY < <(compgen -W \"$choices\" -- \"$word\")\n"
                              "}\ncomplete -o default -F _laycan laycan\n";

/* A value such as "builtin|cbc|highs" lists its choices. */
static void print_choices(FILE *stream, const cli_option *option)
{
    if (!option->value || !strchr(option->value, '|'))
        return;
    fprintf(stream, "        [[ $before == --%s ]] && choices='", option->name);
    for (const char *letter = option->value; *letter; letter++)
        fputc(*letter == '|' ? ' ' : *letter, stream);
    fputs("'\n", stream);
}

static void print_command(FILE *stream, const cli_command *command)
{
    fprintf(stream, "    %s)\n        options='--help'\n", command->name);
    for (size_t i = 0; i < CLI_MAX_GROUPS && command->groups[i]; i++) {
        for (const cli_option *option = command->groups[i]->options; option->name; option++) {
            fprintf(stream, "        options+=' --%s'\n", option->name);
            print_choices(stream, option);
        }
    }
    fputs("        ;;\n", stream);
}

void cli_print_completion(FILE *stream, const cli_command *const *commands)
{
    fputs(OPENING, stream);
    for (size_t i = 0; commands[i]; i++)
        print_command(stream, commands[i]);
    fputs("    esac\n    ((COMP_CWORD == 1)) && choices='--help --version", stream);
    for (size_t i = 0; commands[i]; i++)
        fprintf(stream, " %s", commands[i]->name);
    fputs("'\n", stream);
    fputs(CLOSING, stream);
}
