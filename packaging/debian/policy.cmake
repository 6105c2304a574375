# Turns the installed tree into what Debian's policy asks for, before CPack packs it.
set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
set(doc ${share}/doc/petrilint)
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
file(RENAME ${doc}/LICENSE ${doc}/copyright)
file(COPY ${CPACK_PETRILINT_CHANGELOG} DESTINATION ${doc} NO_SOURCE_PERMISSIONS)
execute_process(COMMAND gzip -9n ${doc}/changelog ${share}/man/man1/petrilint.1 COMMAND_ERROR_IS_FATAL ANY)
