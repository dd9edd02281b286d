(* What the true anonymities of a connected network satisfy, and when a view holds a whole level. *)
From Coq Require Import Relations.
From Histree Require Export Views.

Definition anonymity G t v := count (agents G) (E t v).
Definition whole G T a t := forall x, In x (agents G) -> visible T a t x = true.

Section Network.
  Context {G : network}.
  Notation A := (agents G). Notation b := (anonymity G).

  Lemma anonymity_respects {t u v} : E t u v = true -> b t u = b t v.
  Proof. intros e. apply count_ext. intros. now apply alike_left. Qed.
  Lemma anonymity_pos t {v} : In v A -> 0 < b t v.
  Proof. intros. apply count_pos. eauto. Qed.
  Lemma anonymity_child t v : b (S t) v <= b t v.
  Proof. apply count_le. auto. Qed.
  Lemma only_child {t v x} : b (S t) v = b t v -> In x A -> E (S t) v x = E t v x.
  Proof.
    intros H I. apply eq_true_iff_eq. split; auto. apply (count_tight A); auto. unfold anonymity in H. lia.
  Qed.

  (* The only use of connectivity. *)
  Lemma closed_set (C : connected G) t (P : agent -> Prop) x : In x A -> P x ->
    (forall x y, In x A -> In y A -> P x -> 0 < messages t x y -> P y) -> forall y, In y A -> P y.
  Proof.
    intros [N Lx]%in_agents Px H y [N' Ly]%in_agents. destruct x as [? p], y as [? q]. simpl in *. subst.
    pose proof (clos_rt_rt1n _ _ _ _ (proj2 (C t p Lx) q Ly)) as R. induction R as [|p r q I R IH]; auto.
    assert (r < size G) by now apply (C t p). apply IH; auto. apply (H (Agent G p)); rewrite ?in_agents; auto.
    apply count_pos. exists r. simpl. auto using Nat.eqb_refl.
  Qed.
  Lemma crossing (C : connected G) t (P : agent -> bool) x y : In x A -> In y A -> P x = true -> P y = false ->
    exists x y, In x A /\ In y A /\ P x = true /\ P y = false /\ 0 < messages t x y.
  Proof.
    intros Ix Iy Px Py. revert y Iy Py. refine (closed_set C t _ x Ix _ _); [congruence|].
    intros u v Iu Iv H M Pv. destruct (P u) eqn:Pu; [now exists u, v|auto].
  Qed.

  Lemma red_sum t u {v} : In v A -> red t u v = sum A (fun x => messages t x v * E t u x).
  Proof. intros [<- _]%in_agents. unfold red. now rewrite count_sum, sum_senders. Qed.
  Lemma red_pos {t x y} : In x A -> In y A -> 0 < messages t x y -> 0 < red t x y.
  Proof.
    intros Ix Iy M. rewrite red_sum by auto. eapply Nat.lt_le_trans; [|apply sum_term, Ix].
    simpl. rewrite alike_refl. simpl. lia.
  Qed.
  Lemma sent_is_heard (C : connected G) t u : sum A (fun x => E t u x * outdegree t x) = sum A (red t u).
  Proof.
    rewrite (sum_ext _ _ _ (@red_sum t u)), sum_swap. apply sum_ext. intros x I.
    rewrite (sum_receivers G t x (fun _ => E t u x)), sum_const by auto. now apply in_agents in I as [<- _].
  Qed.
  Lemma links_both_ways t u v : undirected G ->
    sum A (fun x => E t u x * red t v x) = sum A (fun y => E t v y * red t u y).
  Proof.
    intros U. erewrite sum_ext by (intros; now rewrite red_sum, <- sum_scale). rewrite sum_swap.
    apply sum_ext. intros y Iy. rewrite red_sum, <- sum_scale by auto. apply sum_ext. intros x Ix.
    rewrite (messages_sym G t x y) by auto. lia.
  Qed.
  Lemma sum_only_child t v f : b (S t) v = b t v -> respects (E (S t)) f ->
    sum A (fun x => E t v x * f x) = b (S t) v * f v.
  Proof. intros H F. unfold anonymity. rewrite <- sum_class by auto. apply sum_ext. intros. now rewrite only_child. Qed.

  Context {T : nat} {a : agent} (Ia : In a A).
  Notation nodes := (nodes T a). Notation children := (children T a).
  Notation visible := (visible T a). Notation whole := (whole G T a).

  Lemma node_agent {t v} : In v (nodes t) -> In v A.
  Proof.
    revert v. induction t as [t L|t L IH] using (@upward T); intros v.
    - rewrite nodes_bottom by auto. now intros [<-|[]].
    - rewrite nodes_step by auto. intros (u & I%IH & [<-|(x & <- & J%in_inbox)%in_map_iff])%distinct_in%in_flat_map; auto.
      now apply in_agents in I as [<- _].
  Qed.
  Lemma node_pos {t v} : In v (nodes t) -> 0 < b t v.
  Proof. intros I. apply anonymity_pos, (node_agent I). Qed.

  Lemma sum_nodes t f : respects (E t) f -> sum (nodes t) (fun v => b t v * f v) = sum A (fun x => visible t x * f x).
  Proof. intros F. unfold anonymity. rewrite sum_pairs by auto. apply sum_ext. intros. now rewrite nodes_count. Qed.
  Lemma sum_nodes_le t f : respects (E t) f -> sum (nodes t) (fun v => b t v * f v) <= sum A f.
  Proof. intros F. rewrite sum_nodes by auto. apply sum_le. intros x _. destruct (visible t x); simpl; lia. Qed.
  Lemma sum_whole t f : whole t -> respects (E t) f -> sum (nodes t) (fun v => b t v * f v) = sum A f.
  Proof. intros W F. rewrite sum_nodes by auto. apply sum_ext. intros x ->%W. simpl. lia. Qed.
  Lemma level_visible t : sum (nodes t) (b t) = count A (visible t).
  Proof.
    rewrite count_sum. etransitivity; [|etransitivity; [now apply (sum_nodes t (fun _ => 1))|]]; apply sum_ext; lia.
  Qed.
  Lemma level_size t : sum (nodes t) (b t) <= size G.
  Proof. rewrite level_visible, <- agents_length, <- count_all. now apply count_le. Qed.
  Lemma whole_size t : whole t -> sum (nodes t) (b t) = size G.
  Proof. intros W. rewrite level_visible, <- agents_length, <- count_all. now apply count_ext. Qed.
  Lemma level_leaders t : sum (filter is_leader (nodes t)) (b t) = sum A (fun x => visible t x * is_leader x).
  Proof.
    rewrite sum_filter, <- (sum_nodes t is_leader) by (intros x y e; now rewrite (alike_leader e)). apply sum_ext. lia.
  Qed.
  Lemma whole_leaders t : whole t -> sum (filter is_leader (nodes t)) (b t) = leaders G.
  Proof. intros W. unfold leaders. rewrite level_leaders, count_sum. apply sum_ext. intros x ->%W. simpl. lia. Qed.

  Lemma sum_below t u f : respects (E (S t)) f ->
    sum (children t u) (fun c => b (S t) c * f c) = sum A (fun x => visible (S t) x * (E t u x * f x)).
  Proof.
    intros F. unfold Statements.children. rewrite sum_filter, <- sum_nodes; [apply sum_ext; lia|].
    intros x y e. now rewrite (F _ _ e), (alike_right (alike_parent e)).
  Qed.
  Lemma children_visible t u : sum (children t u) (b (S t)) = count A (fun x => visible (S t) x && E t u x).
  Proof.
    rewrite count_sum. etransitivity; [|etransitivity; [now apply (sum_below t u (fun _ => 1))|]]; apply sum_ext; [lia|].
    intros x _. now destruct (visible (S t) x), (E t u x).
  Qed.
  Lemma children_size t u : sum (children t u) (b (S t)) <= b t u.
  Proof. rewrite children_visible. apply count_le. now intros x _ []%andb_prop. Qed.
  Lemma equation_1 t u : whole (S t) -> sum (children t u) (b (S t)) = b t u.
  Proof. intros W. rewrite children_visible. apply count_ext. now intros x ->%W. Qed.
  Lemma sum_all_children t u f : sum (children t u) (b (S t)) = b t u -> respects (E (S t)) f ->
    sum (children t u) (fun c => b (S t) c * f c) = sum A (fun x => E t u x * f x).
  Proof.
    intros H F. rewrite sum_below by auto. apply sum_ext. intros x I. destruct (E t u x) eqn:e; [|simpl; lia].
    rewrite children_visible in H. apply (count_tight A (fun x => visible (S t) x && E t u x)) in e; auto.
    - apply andb_prop in e as [-> _]. simpl. lia.
    - now intros y _ []%andb_prop.
    - unfold anonymity in H. lia.
  Qed.
  Lemma single_child t u c : In c (children t u) -> b t u <= b (S t) c -> children t u = [c].
  Proof.
    intros I H. pose proof (children_size t u) as B.
    assert (P : forall x, In x (children t u) -> 0 < b (S t) x) by now intros x [J%node_pos _]%in_children.
    apply in_split in I as (l & r & e). rewrite e, sum_app in *. destruct l as [|x l], r as [|y r]; auto; simpl in B.
    - assert (0 < b (S t) y) by (apply P; simpl; auto). lia.
    - assert (0 < b (S t) x) by (apply P; simpl; auto). lia.
    - assert (0 < b (S t) x) by (apply P; simpl; auto). lia.
  Qed.
  Lemma anonymities_on_nodes t : on_nodes T a t (b t).
  Proof. split; intros; [now apply anonymity_respects|now apply node_pos]. Qed.
  Lemma anonymities_balanced (C : connected G) t : whole (S t) -> balanced T a t (b (S t)).
  Proof.
    intros W u _. rewrite sum_all_children, sum_whole, sent_is_heard; auto using equation_1; intros x y e.
    - now apply red_right.
    - now apply alike_outdegree.
  Qed.

  (* With each step back in time, the view knows of one more agent. *)
  Lemma heard_of (C : connected G) t : Nat.min (size G) (S (T - t)) <= count A (visible t).
  Proof.
    induction t as [t L|t L IH] using (@upward T).
    - assert (0 < count A (visible t)) by (apply count_pos; exists a; auto using visible_self). lia.
    - assert (M : forall x, In x A -> visible (S t) x = true -> visible t x = true) by (intros; now apply visible_parent).
      pose proof (count_le _ _ _ M). destruct (le_lt_dec (size G) (count A (visible (S t)))) as [|Few]; [lia|].
      rewrite <- agents_length, length_sum, count_sum in Few. apply sum_lt in Few as (x & Ix & Hx).
      destruct (crossing C t (fun x => negb (visible (S t) x)) x a) as (u & v & Iu & Iv & Hu & Hv & Link); auto.
      + destruct (visible (S t) x); simpl in *; auto. lia.
      + now rewrite visible_self.
      + destruct (le_lt_dec (count A (visible t)) (count A (visible (S t)))) as [Same|]; [|lia].
        apply negb_false_iff in Hv. rewrite (count_tight _ _ _ M Same u) in Hu; try easy.
        apply (visible_sender L Hv). now apply red_pos.
  Qed.
  Lemma whole_in_time (C : connected G) t : t + size G <= S T -> whole t.
  Proof.
    intros L x I. pose proof (heard_of C t). apply (count_tight A _ (fun _ => true)); auto.
    rewrite count_all, agents_length. lia.
  Qed.

  (* The maximum principle. If the nodes with the least ratio of anonymity to weight are only children, then
     whoever hears such a node is one too. So all nodes are visible, and have that ratio. *)
  Lemma proportional (C : connected G) t w : t < T -> on_nodes T a (S t) w -> balanced T a t w ->
    (forall c, In c (nodes (S t)) -> (forall v, In v (nodes (S t)) -> b (S t) c * w v <= b (S t) v * w c) ->
      b (S t) c = b t c) ->
    whole (S t) /\ exists p q, 0 < p /\ 0 < q /\ forall x, In x A -> q * b (S t) x = p * w x.
  Proof.
    intros L [W Pos] Bal Only.
    destruct (least_ratio (nodes (S t)) (b (S t)) w) as (c0 & I0 & Least); auto using nodes_nonempty.
    pose proof (node_pos I0) as Hp. pose proof (Pos _ I0) as Hq. set (p := b (S t) c0) in *. set (q := w c0) in *.
    assert (All : forall x, In x A -> visible (S t) x = true /\ q * b (S t) x = p * w x).
    { apply (closed_set C t _ c0 (node_agent I0)); [split; [now apply visible_node|unfold p, q; lia]|].
      intros x y Ix Iy [(c & Ic & e)%visible_iff Hc] R%red_pos; auto.
      rewrite (anonymity_respects e), (W _ _ e) in Hc. rewrite (red_left y (alike_parent e)) in R. clear x Ix e.
      assert (O : b (S t) c = b t c).
      { apply Only; auto. intros v Iv. apply Nat.mul_le_mono_pos_l with q; auto.
        pose proof (Nat.mul_le_mono_r _ _ (w c) (Least v Iv)). rewrite Nat.mul_assoc, Hc. lia. }
      destruct (parent_node L Ic) as (u & Iu & e). specialize (Bal u Iu).
      rewrite (children_respects e), (single_child t c c) in Bal by (rewrite ?in_children; auto; lia).
      erewrite (sum_ext (nodes (S t))) in Bal by (intros; now rewrite (red_left _ e)). simpl in Bal.
      assert (F : respects (E (S t)) (red t c)) by (intros ? ?; apply red_right).
      pose proof (sent_is_heard C t c) as Sent. rewrite sum_only_child in Sent by (auto; intros ? ?; apply alike_outdegree).
      assert (Le : forall v, In v (nodes (S t)) -> p * (w v * red t c v) <= q * (b (S t) v * red t c v))
        by (intros v Iv%Least; clear - Iv; nia).
      assert (Eq : p * sum (nodes (S t)) (fun v => w v * red t c v) = q * sum A (red t c))
        by (rewrite <- Bal, <- Sent, (Nat.mul_assoc q), Hc; lia).
      pose proof (sum_nodes_le _ _ F) as Heard.
      assert (Vy : visible (S t) y = true).
      { pose proof (sum_le _ _ _ Le) as H. rewrite !sum_scale, Eq, sum_nodes in H by auto.
        apply Nat.mul_le_mono_pos_l in H; auto. apply sum_tight with (x := y) in H; auto.
        - destruct (visible (S t) y); simpl in H; auto. lia.
        - intros x _. destruct (visible (S t) x); simpl; lia. }
      split; auto. apply visible_iff in Vy as (v & Iv & e').
      rewrite (anonymity_respects e'), (W _ _ e'). rewrite (F _ _ e') in R.
      apply sum_tight with (x := v) in Le; auto; [clear - Le R; nia|].
      rewrite !sum_scale, Eq. now apply Nat.mul_le_mono_l. }
    split; [now intros x []%All|]. exists p, q. repeat split; auto. now intros x []%All.
  Qed.
End Network.
