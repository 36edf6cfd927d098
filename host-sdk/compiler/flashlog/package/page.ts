// The start of MY_DATA.HTM: a page that shows the rest of its own file as a table, and needs no internet.
namespace __logPage {
  /**
   * At most 2,036 characters. In this encoding a byte is a character, so the log's offsets hold.
   * Nothing ends a `plaintext` element, so no logged text can become markup.
   */
  export const HTML = `<!doctype html><html lang=en><meta charset=windows-1252>
<meta name=viewport content="width=device-width"><title>micro:bit data log</title>
<style>:root{color-scheme:light dark;font:16px system-ui}body{margin:1.5em}
button{font:inherit;padding:.6em 1.2em;border:0;border-radius:.5em;background:#00758f;color:#fff;cursor:pointer}
table{border-collapse:collapse;text-align:right;font-variant-numeric:tabular-nums}
td,th{padding:.4em 1em;border-bottom:1px solid #8886}th{position:sticky;top:0;background:Canvas}</style>
<main><h1>micro:bit data log</h1>
<button id=save>Download</button> <button id=copy>Copy</button>
<p id=note role=status></p><table id=rows></table></main>
<script>onload=()=>{
const all=log.textContent.trimStart().slice(12),at=i=>parseInt(all.substr(i,10))-2048,end=at(18),
csv=/^UBIT/.test(all)?all.slice(at(29),end).split("\\xff")[0]:"",lines=csv.split("\\n").filter(l=>l),
make=t=>document.createElement(t),say=t=>note.textContent=t;
lines.forEach((l,i)=>{const r=rows.appendChild(make("tr"));
for(const c of l.split(","))r.appendChild(make(i?"td":"th")).textContent=c});
say(!csv?"Nothing has been logged.":all.substr(end+1,3)=="FUL"?"The log is full.":
"To see newer rows, unplug the micro:bit, plug it in again, and reload this page.");
save.onclick=()=>{const a=make("a");a.download="microbit.csv";
a.href=URL.createObjectURL(new Blob(["\\ufeff"+csv],{type:"text/csv"}));a.click()};
copy.onclick=()=>navigator.clipboard.writeText(csv.replace(/,/g,"\\t"))
.then(()=>say("Copied. Paste it into a spreadsheet."),e=>say("Not copied: "+e.message))
}</script><plaintext id=log hidden>`;
}
