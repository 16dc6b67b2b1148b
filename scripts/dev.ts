// `npm run dev` runs this afresh whenever a source file changes.
import "./build";
import "./start";
