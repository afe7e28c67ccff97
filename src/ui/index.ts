export {
  announce,
  configureAccessibility,
  invalidateSemantics,
  prefersReducedMotion,
  setSemantics,
  type AccessibilityOptions,
  type Role,
  type Semantics,
  type SemanticsAction,
  type SemanticsSource,
} from './semantics';

// The base
export { Control } from './control';
export type { VerticalAlign } from './control-text';
export { defineProperties, type InvalidationFlag, type PropertyOptions } from './properties';
export { getUi, SceneUi, type LayoutDirection, type LayoutStats } from './scene-ui';
export { valueForState, type ByState, type ControlState, type Stateful } from './states';
export type { ListenerMethod } from './typed-events';
export type { Size } from './validation';

// Skins and themes
export type { Border, BoxStyle, Fill, Shadow } from './fills';
export type { IconName } from './icons';
export {
  CircleSkin,
  PillSkin,
  RectangleSkin,
  UnderlineSkin,
  type RectangleSkinOptions,
} from './rectangle-skin';
export { ScaleGridSkin, type ScaleGridSkinOptions } from './scale-grid-skin';
export { Skin, type SkinCanvas, type TilePaint } from './skin';
export { SkinPainter, type Icon } from './skin-painter';
export { Theme, type StyleFunction } from './theme';
export type { ThemeSkins } from './theme-skins';
export type { ThemeTokens } from './tokens';

// Buttons, values and inputs
export { ActivityIndicator } from './activity-indicator';
export { AssetLoader, setResourceLoader, type AssetLoaderEvents, type AssetSource } from './asset-loader';
export { BaseSlider } from './base-slider';
export { BasicButton } from './basic-button';
export { Button } from './button';
export { Check } from './check';
export { ColorPicker, type ColorPickerLabels, type ColorSwatch } from './color-picker';
export { Label } from './label';
export { NumericStepper } from './numeric-stepper';
export { ProgressBar } from './progress-bar';
export { Radio } from './radio';
export { RangeControl } from './range-control';
export { RangeSlider } from './range-slider';
export { Slider } from './slider';
export { TextArea } from './text-area';
export { TextInput } from './text-input';
export { Toggle } from './toggle';
export { ToggleButton } from './toggle-button';
export { ToggleGroup, type ToggleGroupItem } from './toggle-group';
export { ToggleSwitch } from './toggle-switch';

// Layout and containers
export { AnchorLayout } from './anchor-layout';
export {
  BaseScrollContainer,
  type ScrollInsets,
  type ScrollPolicy,
  type ScrollView,
} from './base-scroll-container';
export { DividedBox, HDividedBox, VDividedBox } from './divided-box';
export { Flow } from './flow';
export { FormItem } from './form-item';
export { FormLayout } from './form-layout';
export { HorizontalLayout } from './horizontal-layout';
export { Layout, type LayoutItem, type LayoutOptions, type LayoutSpace } from './layout';
export {
  getLayoutData,
  setLayoutData,
  type Anchor,
  type LayoutData,
  type LayoutHorizontalAlign,
  type LayoutVerticalAlign,
} from './layout-data';
export { LayoutGroup } from './layout-group';
export { LinearLayout } from './linear-layout';
export type { AutoSizeMode } from './scene-fill';
export { Panel } from './panel';
export { scrollIntoView } from './reveal';
export { HScrollBar, ScrollBar, VScrollBar } from './scroll-bar';
export { ScrollContainer } from './scroll-container';
export { TabBar } from './tab-bar';
export { TiledRowsLayout } from './tiled-layout';
export { VerticalLayout } from './vertical-layout';

// Pop-ups and menus
export { Alert, type AlertButton, type AlertOptions } from './alert';
export { Callout } from './callout';
export { setContextMenu } from './context-menu';
export { Menu } from './menu';
export { MenuBar } from './menu-bar';
export { MenuButton } from './menu-button';
export { MenuEvent, type MenuEvents, type MenuItem } from './menu-item';
export { PopUpControl } from './pop-up-control';
export { getPopUpManager, PopUpManager } from './pop-up-manager';
export {
  PopUpCloseEvent,
  type PopUpAnchor,
  type PopUpCloseReason,
  type PopUpEvents,
  type PopUpOptions,
  type PopUpSide,
} from './pop-up-types';
export { Toast, type ToastOptions } from './toast';
export { setToolTip, ToolTip, type ToolTipOptions } from './tool-tip';

// Collections and their views
export { ArrayCollection } from './array-collection';
export { Collection, type ItemStatus } from './collection';
export {
  CollectionEvent,
  type CollectionChange,
  type CollectionChangeKind,
  type CollectionEvents,
} from './collection-event';
export {
  PagedCollection,
  type Page,
  type PagedCollectionOptions,
  type PageRequest,
} from './paged-collection';
export type { SortOptions, SortOrder } from './sort-keys';
export { BaseCollectionView } from './base-collection-view';
export { ItemErrorEvent, ItemEvent, type CollectionViewEvents } from './item-events';
export { ItemRenderer } from './item-renderer';
export { LayoutGroupItemRenderer } from './layout-group-item-renderer';
export { ListView, type ListViewItemState } from './list-view';
export { DisplayObjectRecycler, type ItemState, type RendererState } from './recycler';
export type { ScrollAlign } from './virtual-view';
export { exportCsv, type CsvWriteOptions } from './csv-export';
export { importCsv, type CsvImportOptions } from './csv-import';
export { readCsv, type CsvReadOptions, type CsvTable } from './csv-reader';
export { GridEditEvent, type CellEdit, type GridViewEvents } from './grid-events';
export { GridView } from './grid-view';
export {
  GridViewColumn,
  type GridViewCellState,
  type GridViewColumnOptions,
  type GridViewHeaderState,
} from './grid-view-column';
export { ReorderEvent } from './row-mover';
export {
  ArrayHierarchicalCollection,
  HierarchicalCollectionEvent,
  type HierarchicalCollectionEvents,
} from './array-hierarchical-collection';
export type { BranchEvents, BranchState } from './tree-branches';
export { TreeView, type TreeViewEvents, type TreeViewItemState } from './tree-view';
export { TreeGridView, type TreeGridViewEvents } from './tree-grid-view';
export { GroupListView, type GroupListViewItemState } from './group-list-view';
export { BaseDropDown, type DropDownEvents } from './base-drop-down';
export { ComboBox } from './combo-box';
export { PopUpListView } from './pop-up-list-view';

// For games on a touch screen
export { OnScreenButton } from './on-screen-button';
export { OnScreenGamepad } from './on-screen-gamepad';
export { OnScreenStick } from './on-screen-stick';
