# The libraries that read and write text and workbooks.
set(zlib ${SOURCES}/zlib)
add_part(zlib -O2 ${zlib} FILES adler32.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c zutil.c
         APART .)
add_headers(${zlib}/zlib.h ${zlib}/zconf.h)

set(expat ${SOURCES}/expat/expat/lib)
file(CONFIGURE OUTPUT ${generated}/expat_config.h CONTENT [[
#define BYTEORDER 1234
#define XML_CONTEXT_BYTES 1024
#define XML_DTD 1
#define XML_GE 1
#define XML_NS 1
#ifndef _WIN32
#define XML_DEV_URANDOM
#endif
]])
add_part(expat -O2 ${expat} FILES xmlparse.c xmlrole.c xmltok.c APART . DEFINE XML_STATIC)
add_headers(${expat}/expat.h ${expat}/expat_external.h)

add_part(utf8proc -O2 ${SOURCES}/utf8proc FILES utf8proc.c DEFINE UTF8PROC_STATIC)
add_headers(${SOURCES}/utf8proc/utf8proc.h)

set(uchardet ${SOURCES}/uchardet/src)
add_part(uchardet -O1 ${uchardet} FILES *.cpp LangModels/*.cpp APART LangModels)
add_headers(${uchardet}/uchardet.h)

set(xlsx ${SOURCES}/libxlsxwriter)
set(settings DEFINE USE_NO_MD5 NOCRYPT USE_FILE32API INCLUDE ${xlsx}/include ${zlib})
set(cells src/shared_strings.c src/utility.c src/worksheet.c src/xmlwriter.c)
add_part(xlsx_cells -O1 ${xlsx} FILES ${cells} ${settings})
add_part(xlsx_rest -O0 ${xlsx} FILES src/*.c EXCEPT "/(shared_strings|utility|worksheet|xmlwriter)\\.c" ${settings})
add_part(xlsx_files -O1 ${xlsx}/third_party FILES minizip/ioapi.c minizip/zip.c tmpfileplus/*.c
         APART . ${settings})
install(DIRECTORY ${xlsx}/include/ DESTINATION include)

# libzip, for archives in memory. Its own build makes these three files.
set(libzip ${SOURCES}/libzip)
set(ZIP_STATIC ON)
set(ZIP_NULLABLE_DEFINES "#define _Nullable\n#define _Nonnull")
set(LIBZIP_TYPES_INCLUDE "#include <inttypes.h>")
foreach(bits 8 16 32 64)
  set(ZIP_INT${bits}_T int${bits}_t)
  set(ZIP_UINT${bits}_T uint${bits}_t)
endforeach()
configure_file(${libzip}/cmake-zipconf.h.in ${generated}/zipconf.h)
file(CONFIGURE OUTPUT ${generated}/config.h CONTENT [[
#include "zipconf.h"
#define HAVE_FSEEKO
#define HAVE_FTELLO
#define HAVE_STDBOOL_H
#define HAVE_STRCASECMP
#define HAVE_STRINGS_H
#define HAVE_UNISTD_H
#define SIZEOF_OFF_T 4
]])
file(STRINGS ${libzip}/lib/zip.h errors REGEX "^#define ZIP_ER_")
list(TRANSFORM errors REPLACE ".*/\\* . (.*) \\*/" "\"\\1\"" OUTPUT_VARIABLE texts)
list(TRANSFORM errors REPLACE ".*/\\* (.) .*" "\\1" OUTPUT_VARIABLE kinds)
list(JOIN texts ", " texts)
list(JOIN kinds ", " kinds)
file(CONFIGURE OUTPUT ${generated}/zip_err_str.c @ONLY CONTENT [[
#include "zipint.h"
enum { N = ZIP_ET_NONE, S = ZIP_ET_SYS, Z = ZIP_ET_ZLIB };
const char* const _zip_err_str[] = {@texts@};
const int _zip_err_type[] = {@kinds@};
const int _zip_nerr_str = sizeof _zip_err_type / sizeof *_zip_err_type;
]])
set(settings INCLUDE ${libzip}/lib ${zlib})
add_part(zip_errors -O0 ${generated} FILES zip_err_str.c ${settings})
set(other_systems "bzip2|_xz|crypto|aes|uwp")
if(WIN32)
  string(APPEND other_systems "|mkstemp|stdio_named|unix")
else()
  string(APPEND other_systems "|win32")
endif()
add_part(zip -O1 ${libzip}/lib FILES *.c EXCEPT ${other_systems}
         APART "source_file_|pkware_encode" ${settings})
add_headers(${libzip}/lib/zip.h ${generated}/zipconf.h)
