package org.cloverfield.tools.check;

/** The commands that {@code package require Tk} makes. */
final class TkCommands {
  private static final String NAMES =
      """
      bell bind bindtags button canvas checkbutton clipboard destroy entry event focus font frame
      grab grid image label labelframe listbox lower menu menubutton message option pack
      panedwindow place radiobutton raise scale scrollbar selection send spinbox text tk
      tk_bisque tk_chooseColor tk_chooseDirectory tk_dialog tk_focusFollowsMouse tk_focusNext
      tk_focusPrev tk_getOpenFile tk_getSaveFile tk_menuSetFocus tk_messageBox tk_optionMenu
      tk_popup tk_setPalette tk_textCopy tk_textCut tk_textPaste tkwait toplevel winfo wm
      ttk::button ttk::checkbutton ttk::combobox ttk::entry ttk::frame ttk::label ttk::labelframe
      ttk::menubutton ttk::notebook ttk::panedwindow ttk::progressbar ttk::radiobutton ttk::scale
      ttk::scrollbar ttk::separator ttk::sizegrip ttk::spinbox ttk::style ttk::treeview
      """;

  private TkCommands() {}

  /** They are declared as a host's are, and take any arguments. */
  static String declarations() {
    return NAMES.replaceAll("\\s+", " ?arg ...?\n");
  }
}
