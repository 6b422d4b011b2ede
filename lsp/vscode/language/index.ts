import { languageConfiguration } from './configuration.js';
import { modelSnippets, viewsSnippets } from './snippets.js';
import { modelGrammar, viewsGrammar } from './textmate.js';

/** The JSON files that the manifest names. They are made when the extension is built. */
export function languageFiles(): Record<string, object> {
  return {
    'language-configuration.json': languageConfiguration(),
    'model.tmLanguage.json': modelGrammar(),
    'views.tmLanguage.json': viewsGrammar(),
    'model.snippets.json': modelSnippets(),
    'views.snippets.json': viewsSnippets(),
  };
}
