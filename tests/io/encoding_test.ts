import { Buffer } from "node:buffer";
import { testReadings } from "./support.ts";

const TEXT = "set,element\nЮг,Köln\n", READ = "Юг:Köln";
const bytes = (text) => Buffer.from(text, "latin1");
const utf16 = (text) => Buffer.from(text, "utf16le");

testReadings([
  ["UTF-8 may have a mark", `\ufeff${TEXT}`, READ],
  ["UTF-16 may have a mark", utf16(`\ufeff${TEXT}`), READ],
  ["UTF-16 may be big-endian", utf16(`\ufeff${TEXT}`).swap16(), READ, { encoding: "utf-16" }],
  ["UTF-16 needs no mark", utf16(TEXT).swap16(), READ],
  ["a benchmark file may be UTF-16", utf16("\ufeffp hs 1 1\r\n1\r\n"), "1:1"],
  ["Windows-1252 is told by its words", bytes("set,element\nS\xe3o Jo\xe3o,a\xe7\xe3o \x80"), "São João:ação €"],
  ["Windows-1251 is told by its words", bytes("set,element\n\xde\xe3,p1"), "Юг:p1"],
  ["a lone letter is ambiguous", bytes("set,element\n\xc0,1\n\xc1,2"), /"А".*1251.*"À".*1252/],
  ["the encoding option settles it", bytes("set,element\n\xc0,1"), "А:1", { encoding: "cp1251" }],
  ["another code page is not garbled", bytes("set,element\n\xa3\xf3d\x9f,1"), /neither.*encoding/],
  ["any code page can be named", bytes("set,element\n\xa3\xf3d\x9f,1"), "Łódź:1", { encoding: "windows-1250" }],
  ["a comment's encoding does not matter", bytes("c \xc0\np hs 1 1\n1"), "1:1"],
  ["damaged UTF-8 is not taken for a code page", Buffer.concat([Buffer.from(TEXT), bytes("\xe9,a")]), /UTF-8 in part/],
  ["a wrong encoding is reported", bytes("set,element\n\xde\xe3,a"), /not valid utf-8/, { encoding: "utf-8" }],
  ["lines may end in CR alone", "set,element\rA,p\rB,q\r", "A:p | B:q"],
  ["line ends may be mixed", 'set,element\r\nA,"p ""x"""\nB,q\r\r\n\x1a', 'A:p "x" | B:q'],
  ["lines are counted through quotes", 'set,element\r\n"a\r\nb",p\r\nB', /line 4/],
  ["a separator may be long", "A::p\nA::q", "A:p,q", { separator: "::" }],
  ["zero bytes are not text", "set,element\nA,p\nB,q\0\0\0\0", /zero bytes/],
  ["an empty file is refused", " \n\n", /empty/],
  ["a web page is refused", "<!DOCTYPE html>\n<p>a, b</p>", /web page/],
  ["an old workbook is refused", bytes("\xd0\xcf\x11\xe0\0\0"), /save it as xlsx/],
]);
