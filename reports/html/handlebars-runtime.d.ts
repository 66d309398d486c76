/** Node needs the extension, and the package declares its types only without it. */
declare module "handlebars/runtime.js" {
  import Handlebars from "handlebars";
  export default Handlebars;
}
