table_holiday_hours = 平常不開放的時間，控制器無法只在假日開放
table_one_zone = 兩道門的時段不同，但控制器只能為每張卡片儲存一個時段
table_one_zone_with_sub_readers = 各道門的時段不同，但接有副讀卡機的控制器只能為每張卡片儲存一個時段
table_one_mode = 只有部分的門或時間需要開門密碼，但控制器只能為每張卡片儲存一種開門方式
table_one_set_of_dates = 兩道門的有效期限不同，但控制器只能為每張卡片儲存一組有效期限
table_pin_too_long = 開門密碼超過這台控制器的鍵盤允許的長度
table_cannot_count = 控制器無法計算使用次數或時數
table_no_anti_passback = 反潛回必須知道誰在場內，但控制器無法得知
table_card_shared = 這張卡片的低 32 位元與別人的卡片相同
table_card_blank = 這張卡片的低 32 位元全是 0 或全是 1，和空白卡送出的內容一樣
table_both_doors = 規則只允許控制器的其中一道門，但這台控制器只能兩道門一起允許
table_first_minute = 控制器無法儲存 00:00-00:01 這個時間區間
table_one_holiday_list = 兩道門的假日不同，但控制器只能儲存一份假日清單
table_holiday_night = 跨夜的區間若從假日開始，主控程式會提前一週移除午夜之後的部分
table_timed_holidays = 控制器沒有完整的假日資料，所以主控程式會提前一週移除那幾天的通行時間
table_timed_dates = 控制器無法儲存有效期限，所以主控程式會在生效日寫入卡片，並在到期日過後移除
table_far_holidays = 控制器只能儲存 120 個假日，而且不含年份，所以主控程式會在每個假日快到時才寫入
table_other_doors_kept = 依規則，這些人在這裡不能開任何門，但仍可開啟這台控制器上未列入場所設定檔的門
table_no_free_slot = 控制器已沒有可用的用戶位址
table_no_free_zone = 控制器已沒有可用的通行時區來存放這個時段
table_zone_unwritable = 這個時段的通行時區無法寫入控制器
table_maybe_small = 這台控制器可能只能容納 1,024 位用戶和 10 個通行時區，目前已經存滿；如果它是可容納 3,072 位用戶的機型，請在場所設定檔中設定 users = 3072
table_unverified = 協定類型 h 無法讀回通行時區和假日

lacks_reading_dates = 無法讀取用戶的有效期限，所以主控程式會在生效日寫入每張卡片，並在到期日過後移除
lacks_writing_dates = 無法寫入用戶的有效期限，所以主控程式會在生效日把每張卡片寫入原有期限適用的用戶位址，並在到期日過後移除
lacks_reading_zones = 無法讀取通行時區，所以寫入後不會核對
lacks_writing_zones = 無法寫入通行時區，所以有時間限制的人員不會寫入，除非控制器已有時間完全相同的通行時區；要讓他們進入，請設定 decide = "host"
lacks_reading_holidays = 無法讀取假日，所以寫入後不會核對
lacks_writing_holidays = 無法寫入假日，所以主控程式會提前一週從通行時區移除每個假日的時間
lacks_floors = 無法讀取或寫入電梯樓層，所以新用戶可能沿用同一個用戶位址上前一位用戶的樓層；如果這台控制器用來管制電梯，請到控制器上檢查樓層
lacks_settings = 無法讀取控制器的設定，所以即使有設定使門不依規則運作，主控程式也無法提醒您；請用控制器的鍵盤檢查設定
lacks_door_groups = 這台控制器會讓每位用戶都能開啟兩道門，所以場所設定檔中屬於它的各道門，規則必須同時允許，人員才能在該時間通行
lacks_keypad_lock = 無法鎖定鍵盤，所以開門密碼錯誤太多次之後仍可繼續輸入；事件紀錄會記下這個情況，若設定 decide = "host"，主控程式會拒絕這些密碼

override_mode_6 = 已設為模式 6：用一組共用密碼就能開門，控制器不會比對用戶資料
override_free_cards = 已啟用 door{ $channel }.free-cards：任何卡片都能開啟「{ $door }」
override_skip_pin = 已啟用 door{ $channel }.skip-pin：不必輸入開門密碼，刷卡就能開啟「{ $door }」
override_open_zones = 已啟用 door{ $channel }.open-zones：控制器的自動開門時區會讓「{ $door }」開鎖
takeover_pins_differ = 「{ $person }」在不同控制器裡的開門密碼不一樣，將保留第一組
takeover_schedule_unreadable = 無法從控制器讀取時段「{ $schedule }」；請在接管控制器之前輸入它的時間
takeover_anti_passback = { $controller }：控制器本身的反潛回對這些用戶維持不變，但不會匯入
takeover_dates_unreadable = { $controller }：無法讀取用戶的有效期限，所以不會匯入；請在接管控制器之前輸入有效期限
takeover_slot_repeated = { $controller }：用戶位址 { $slot } 與用戶位址 { $first } 重複，已略過
takeover_rows_unused = 檔案中的這幾列對應不到任何控制器的用戶，已略過：{ $rows }

controller_record = { $text }
record_not_stored = 有一筆控制器紀錄無法儲存
controller_clock_set = 控制器的時鐘原本是 { $shown }，已校正
exit_unlocked_by_gateway = { $rule }；控制器拒絕了，所以由主控程式開鎖
card_not_in_controller = 規則允許通行，但控制器裡沒有這張卡片；請查看 `badgewire sync --dry-run`
    .console = 規則允許通行，但控制器裡沒有這張卡片；請查看「設備」頁面
record_time_invalid = 控制器的時鐘顯示 { $time }，這不是有效的時間
log_may_have_overflowed = 累積了 { $count } 筆紀錄尚未收取，控制器的紀錄空間可能曾經存滿；較舊的紀錄可能已被覆蓋
record_not_deleted = 控制器沒有刪除最舊的一筆紀錄：{ $error }
records_not_collected = 目前無法收取控制器紀錄：{ $why }
relay_latches = 繼電器時間是 0，所以繼電器會持續動作，直到主控程式將它關閉，而且無法依時段常開；請在控制器上設定繼電器時間
relay_stayed_on = 繼電器持續動作，所以主控程式已將它關閉；由於無法讀取繼電器時間，請到控制器上確認它不是 0
large_model_found = 控制器在用戶位址 1023 之後還有用戶，所以主控程式將它視為可容納 3,072 位用戶的機型；如果不對，請在場所設定檔中設定 users = 1024
tables_wait_for_disk = 主控程式正在等待資料庫恢復寫入
tables_not_up_to_date = 控制器的資料表尚未同步：{ $why }
controller_wiped = 控制器裡的用戶都不見了：它已被清空或更換
controller_backup_unwritable = 在控制器的備份能儲存為 { $path } 之前，不會寫入任何資料：{ $error }
controller_backed_up = 控制器的 { $count } 位用戶已儲存到 { $path }
controller_handed_back = 控制器已交還，主控程式不再管理它
controller_left_alone = 控制器裡有不是由 Badgewire 新增的用戶，所以在場所設定檔設定 adopt = true 之前，主控程式不會變更它的資料表
writes_not_kept = 寫入的變更中有 { $lost } 項沒有被控制器保留；這個機型可能不支援
card_at_unlisted_channel = 卡號 { $card } 在通道 { $channel } 被拒絕，場所設定檔沒有列出這個通道
controller_not_read = 尚未讀取控制器 { $controller }，所以沒有匯入任何資料
    .hint = 請等它連線並讀取完畢，或把它從場所設定檔移除
backup_of_other_dialect = { $path } 適用於協定類型 { $dialect }，與這台控制器不同

soyal_time_too_long = { $what } 設為 { $seconds } 秒，超出範圍：請使用 0 到 655.35 秒
place_user = 用戶 { $slot }
soyal_pin_out_of_range = 開門密碼超出範圍：請使用 0001 到 { $most }
not_a_user_mode = 「{ $text }」不是有效的模式：請使用 card、card-or-pin、card-and-pin 或 invalid
not_a_month_and_day = 「{ $text }」不是有效的月和日，寫法如 12-25；假日不含年份
not_a_zone_window = 「{ $text }」不是時間區間，寫法如 08:00-17:30
zone_window_reversed = { $window } 的結束時間早於開始時間；若要跨夜，請在 23:59 結束，再連結到從 00:00 開始的通行時區
zone_window_out_of_range = { $window } 超出範圍：請使用 00:00 到 23:59
not_a_setting = 「{ $text }」不是設定的名稱；可用 `settings list` 列出所有設定
setting_needs_time = 請輸入時間，例如 08:30
setting_needs_number = 請輸入數字
controller_backup_unreadable = 無法讀取 { $name }：{ $error }
    .hint = 請指定由 `soyal backup` 產生的檔案
controller_backup_unusable = { $name } 不是可用的備份：{ $problem }
    .hint = 沒有寫入任何資料；請修正檔案，或改用由 `soyal backup` 產生的檔案
backup_too_large = 檔案超過 { $mebibytes } MiB
backup_has_other_format = 檔案的格式不是 { $format }
file_too_new = { $name } 的版本是 { $version }，而這個 badgewire 能讀取的版本是 { $newest }
    .hint = 請使用較新的 badgewire
dialect_cannot_restore = 協定類型 { $dialect } 無法還原 { $part }
zone_listed_twice = 通行時區 { $zone } 重複出現
pin_not_a_number = 開門密碼不是數字
dialect_lacks_dates = 協定類型 { $dialect } 無法儲存這些日期或樓層
user_does_not_fit = 這位用戶沒有資料，或含有協定類型 { $dialect } 無法儲存的欄位
user_listed_twice = 這位用戶重複出現
